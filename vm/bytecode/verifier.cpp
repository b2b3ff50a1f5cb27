#include "vm/bytecode/verifier.h"

#include "runtime/builtins/library.h"
#include "runtime/limits.h"
#include "runtime/unicode.h"
#include "vm/bytecode/byte_stream.h"
#include "vm/bytecode/register_use.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {
namespace {

void require(bool holds, const char* otherwise) {
  if (!holds) [[unlikely]] {
    reject_bytecode(otherwise);
  }
}

bool within(std::int64_t index, std::size_t size) {
  return static_cast<std::uint64_t>(index) < size;
}

std::uint32_t count_constants(const Program& program) {
  std::size_t depth = 0;
  for (const Datum& datum : program.data) {
    switch (datum.kind) {
      case Datum::Kind::Integer:
        require(Value::fits_fixnum(datum.number), "an integer is too large");
        break;
      case Datum::Kind::Character:
        require(is_scalar_value(datum.number), "a character does not exist");
        break;
      case Datum::Kind::Picture:
        require(within(datum.number, program.pictures.size()), "a picture is missing");
        break;
      case Datum::Kind::List:
      case Datum::Kind::Constructed:
        require(within(datum.number, depth), "a list has too few parts");
        depth -= static_cast<std::size_t>(datum.number) + 1;
        break;
      case Datum::Kind::Vector:
        require(within(datum.number, depth + 1), "a vector has too few parts");
        depth -= static_cast<std::size_t>(datum.number);
        break;
      default: break;
    }
    ++depth;
  }
  return static_cast<std::uint32_t>(depth);
}

// `here` is the instruction's offset in the function.
bool is_valid(const Program& program, const Function& function, std::int64_t here, Operand kind,
              std::int32_t operand) {
  switch (kind) {
    case Operand::None: return operand == 0;
    case Operand::Out:
    case Operand::Reg:
    case Operand::First:
    case Operand::Window:
    case Operand::Count: return operand >= 0;
    case Operand::Int: return operand >= -max_int_operand && operand <= max_int_operand;
    case Operand::Constant: return within(operand, program.constant_count);
    case Operand::Field:
      return operand >= 0 && within(FieldOperand::of(operand).constant, program.constant_count);
    case Operand::Global: return within(operand, program.globals.size());
    case Operand::Function: return within(operand, program.functions.size());
    case Operand::Closed:
      return within(operand, program.functions.size()) &&
             program.functions[static_cast<std::size_t>(operand)].captures == 0;
    case Operand::Ahead: return operand > 0 && here + operand < function.code_size;
    case Operand::Back: return operand <= 0 && here + operand >= 0;
  }
  return false;
}

void verify_builtin(const Instruction& instruction) {
  const Builtin& builtin = Library::instance().at(instruction.origin.builtin);
  require(builtin.call != nullptr, "a higher-order built-in is called as an ordinary one");
  const Op op = instruction.op;
  if (op < Op::CallBuiltin || op > Op::CallBuiltin2) return;
  const std::int32_t count = op == Op::CallBuiltin    ? instruction.operands[2]
                             : op == Op::CallBuiltin1 ? 1
                                                      : 2;
  require(builtin.arity.accepts(static_cast<std::size_t>(count)),
          "a built-in gets the wrong number of arguments");
}

void verify_code(const Program& program, const Function& function) {
  const std::span<const Instruction> code = program.code_of(function);
  require(!code.empty() && ends_flow(code.back().op), "a function has no end");
  std::int64_t here = 0;
  for (const Instruction& instruction : code) {
    const OpInfo& info = info_of(instruction.op);
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
      require(is_valid(program, function, here, info.operands[i], instruction.operands[i]),
              "an operand is out of range");
    }
    if (info.role == Role::Builtin) verify_builtin(instruction);
    require(instruction.op != Op::MakeClosure ||
                program.functions[static_cast<std::size_t>(instruction.operands[1])].captures > 0,
            "a closure captures nothing");
    require(instruction.position.file < program.files.size(), "a source file has no name");
    ++here;
  }
}

void verify_form(const Program& program, const Form& form) {
  require(form.position.file < program.files.size(), "a source file has no name");
  require(std::uint64_t{form.first_function} + form.function_count <= program.functions.size(),
          "a form's function is missing");
  require(form.global ? *form.global < program.globals.size() : form.kind != FormKind::Function,
          "a definition has no name");
  const bool has_any_count = form.kind == FormKind::Step || form.kind == FormKind::Callable;
  const AssertionForm* assertion = find_assertion(form.kind);
  require(has_any_count || (assertion != nullptr ? assertion->operands.accepts(form.function_count)
                                                 : form.function_count == 1),
          "a form has the wrong number of functions");
  for (const Function& function :
       std::span(program.functions).subspan(form.first_function, form.function_count)) {
    require(function.captures == 0, "a top-level function captures variables");
  }
}

}  // namespace

void verify(Program& program) {
  require(!program.files.empty(), "it names no source file");
  require(program.code.size() <= limits::instructions, "it has too many instructions");
  program.constant_count = count_constants(program);
  for (const Function& function : program.functions) {
    require(function.parameters <= limits::registers && function.captures <= limits::registers,
            "a frame is too large");
    require(!function.has_rest || function.parameters > 0, "a rest list has no parameter");
    require(std::uint64_t{function.optional} +
                    KeywordParameters(program.text(function.keywords)).size() +
                    (function.has_rest ? 1 : 0) <=
                function.parameters,
            "an optional argument has no parameter");
    require(function.position.file < program.files.size(), "a source file has no name");
  }
  for (Function& function : program.functions) {
    verify_code(program, function);
    const std::int64_t registers = registers_needed(program, function);
    require(registers <= limits::registers, "a frame is too large");
    function.registers = static_cast<std::uint32_t>(registers);
  }
  for (const Form& form : program.forms) verify_form(program, form);
}

}  // namespace pupil
