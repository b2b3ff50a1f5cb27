#include "vm/bytecode/disassembler.h"

#include <bit>
#include <charconv>

#include "runtime/builtins/library.h"
#include "runtime/io/escape.h"
#include "runtime/unicode.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {
namespace {

std::string_view name_of_kind(FormKind kind) {
  if (const AssertionForm* assertion = find_assertion(kind)) return assertion->name;
  if (kind > FormKind::Check) return kind == FormKind::Step ? "step" : "callable";
  constexpr std::array kinds = {"function", "definition", "expression", "command", "check"};
  return kinds[static_cast<std::size_t>(kind)];
}

constexpr std::size_t longest_constant = 40;

void pad_to(std::string& line, std::size_t width) {
  line.append(line.size() < width ? width - line.size() : 1, ' ');
}

std::string printable(std::string_view text) {
  std::string shown;
  std::size_t end = 0;
  while (end < text.size() && end < longest_constant && text[end] != '\n') decode_utf8(text, end);
  append_printable(shown, text.substr(0, end));
  return end < text.size() ? shown + "…" : shown;
}

std::string describe(const Program& program, const Datum& datum) {
  std::string text = printable(program.text(datum.text));
  std::string number = std::to_string(datum.number);
  switch (datum.kind) {
    case Datum::Kind::False: return "#false";
    case Datum::Kind::True: return "#true";
    case Datum::Kind::Null: return "()";
    case Datum::Kind::Void: return "#<void>";
    case Datum::Kind::Undefined: return "#<undefined>";
    case Datum::Kind::Integer: return number;
    case Datum::Kind::Float: {
      std::array<char, 32> digits{};
      std::to_chars(digits.begin(), digits.end() - 1, std::bit_cast<double>(datum.number));
      return "#i" + std::string(digits.data());
    }
    case Datum::Kind::Exact: return text;
    case Datum::Kind::Character: return "#<character " + number + ">";
    case Datum::Kind::Text: return '"' + text + '"';
    case Datum::Kind::Symbol: return "'" + text;
    case Datum::Kind::Keyword: return "#:" + text;
    case Datum::Kind::Constructed: return "#<literal ";
    case Datum::Kind::List: return "#<list of " + number + ">";
    case Datum::Kind::Vector: return "#<vector of " + number + ">";
    case Datum::Kind::Picture: return "#<image>";
    case Datum::Kind::Builtin:
      return std::string(Library::instance().at(static_cast<std::size_t>(datum.number)).name);
  }
  return {};
}

class Disassembler {
 public:
  explicit Disassembler(const Program& program) : program_(program) {
    for (const Datum& datum : program.data) {
      const auto count = static_cast<std::size_t>(datum.number);
      // A literal that a built-in makes is known by its first argument, such as a type's name.
      std::string label;
      if (datum.kind == Datum::Kind::Constructed) {
        label = (count > 0 ? describe(program, *constants_[constants_.size() - count]) : "") + ">";
      }
      if (datum.kind == Datum::Kind::List || datum.kind == Datum::Kind::Constructed) {
        constants_.resize(constants_.size() - count - 1);
      }
      if (datum.kind == Datum::Kind::Vector) constants_.resize(constants_.size() - count);
      labels_.resize(constants_.size());
      labels_.push_back(std::move(label));
      constants_.push_back(&datum);
    }
  }

  std::string listing() const {
    std::string text = "language " + std::string(name_of(program_.language)) + "\n\n";
    for (const Form& form : program_.forms) text += line_of(form) + '\n';
    for (std::size_t index = 0; index < program_.functions.size(); ++index) {
      const Function& function = program_.functions[index];
      text += "\nfunction " + function_name(index) + " at " + place(function.position) +
              ": parameters " + std::to_string(function.parameters) +
              (function.has_rest ? " (the last a list)" : "") + ", captures " +
              std::to_string(function.captures) + ", registers " +
              std::to_string(function.registers) + '\n' + code_of(function);
    }
    return text;
  }

  std::string code_of(const Function& function) const {
    std::string text;
    std::int32_t here = 0;
    for (const Instruction& instruction : program_.code_of(function)) {
      text += line_of(instruction, here++) + '\n';
    }
    return text;
  }

 private:
  std::string line_of(const Form& form) const {
    std::string line = place(form.position);
    pad_to(line, 24);
    line += name_of_kind(form.kind);
    if (form.global) line += ' ' + global_name(*form.global) + " =";
    for (std::uint32_t i = 0; i < form.function_count; ++i) {
      line += " f" + std::to_string(form.first_function + i);
    }
    return line;
  }

  std::string line_of(const Instruction& instruction, std::int32_t here) const {
    const OpInfo& info = info_of(instruction.op);
    std::string line = std::to_string(here);
    line.insert(0, 4 - std::min<std::size_t>(4, line.size()), ' ');
    line += "  " + std::string(info.name);
    pad_to(line, 29);
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
      if (info.operands[i] == Operand::None) continue;
      if (line.back() != ' ') line += ", ";
      line += operand(info.operands[i], instruction.operands[i], here);
    }
    if (info.role == Role::Builtin) {
      pad_to(line, 48);
      line += "; " + std::string(Library::instance().at(instruction.origin.builtin).name);
    }
    return line;
  }

  std::string operand(Operand kind, std::int32_t value, std::int32_t here) const {
    const auto index = static_cast<std::size_t>(value);
    switch (kind) {
      case Operand::Int:
      case Operand::Count: return std::to_string(value);
      case Operand::Constant: return describe(program_, *constants_[index]) + labels_[index];
      case Operand::Field: {
        const FieldOperand field = FieldOperand::of(value);
        return operand(Operand::Constant, field.constant, here) + " " + std::to_string(field.index);
      }
      case Operand::Global: return global_name(index);
      case Operand::Function:
      case Operand::Closed: return function_name(index);
      case Operand::Ahead:
      case Operand::Back: return "@" + std::to_string(here + value);
      default: return "r" + std::to_string(value);
    }
  }

  std::string function_name(std::size_t index) const {
    const std::string name = printable(program_.text(program_.functions[index].name));
    return "f" + std::to_string(index) + (name.empty() ? "" : " " + name);
  }

  std::string global_name(std::size_t index) const {
    return printable(program_.text(program_.globals[index].name));
  }

  std::string place(Position position) const {
    return printable(program_.text(program_.files[position.file])) + ':' +
           std::to_string(position.line) + ':' + std::to_string(position.column);
  }

  const Program& program_;
  std::vector<const Datum*> constants_;  // the last step of each
  std::vector<std::string> labels_;
};

}  // namespace

std::string disassemble(const Program& program) { return Disassembler(program).listing(); }

std::string disassemble(const Program& program, const Function& function) {
  return Disassembler(program).code_of(function);
}

}  // namespace pupil
