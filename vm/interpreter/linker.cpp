#include "vm/interpreter/linker.h"

#include <algorithm>
#include <bit>

#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/unicode.h"
#include "runtime/values/structure.h"
#include "vm/interpreter/interpreter.h"

namespace pupil {
namespace {

std::int32_t bytes_between(std::size_t from, std::size_t to) {
  return static_cast<std::int32_t>((to - from) * sizeof(Threaded));
}

// Where a name is, or would go, in a unit's table of exports.
std::size_t export_slot(const Unit& unit, std::string_view name) {
  const std::size_t mask = unit.exports.size() - 1;
  std::size_t slot = hash_name(name) & mask;
  for (; unit.exports[slot] != 0; slot = (slot + 1) & mask) {
    if (unit.program->text(unit.program->globals[unit.exports[slot] - 1].name) == name) break;
  }
  return slot;
}

// Pupil lets a program change a literal, and then its twins must stay as they are.
bool may_change_texts(const Program& program) {
  const Library& library = Library::instance();
  const auto is_mutator = [&](std::int64_t index) {
    const Builtin& builtin = library.at(static_cast<std::size_t>(index));
    return builtin.has_effects && builtin.name.starts_with("string-");
  };
  const auto calls = [&](const Instruction& instruction) {
    return info_of(instruction.op).role == Role::Builtin && is_mutator(instruction.origin.builtin);
  };
  const auto is_one = [&](const Datum& datum) {
    return datum.kind == Datum::Kind::Builtin && is_mutator(datum.number);
  };
  const auto holds = [&](const Global& global) {
    return global.builtin && is_mutator(*global.builtin);
  };
  return std::ranges::any_of(program.code, calls) || std::ranges::any_of(program.data, is_one) ||
         std::ranges::any_of(program.globals, holds);
}

}  // namespace

std::optional<std::uint32_t> Unit::find_export(std::string_view name) const {
  const std::uint32_t entry = exports[export_slot(*this, name)];
  return entry == 0 ? std::nullopt : std::optional(entry - 1);
}

void Linker::link(std::uint32_t unit_index, std::span<const Unit* const> providers) {
  build_constants();
  place_globals(providers);
  index_exports();
  unit_.first_function_cell = next_cell();
  thread_code();
  make_routines(unit_index);
}

// The cells themselves are the stack that the data work on.
void Linker::build_constants() {
  shares_texts_ = record_of(program_.language).shares_literals && !may_change_texts(program_);
  unit_.first_constant_cell = next_cell();
  for (const Datum& datum : program_.data) cells_.push_back(build(datum));
}

Value Linker::build(const Datum& datum) {
  Heap& heap = machine_.heap;
  const auto number = static_cast<std::size_t>(datum.number);
  switch (datum.kind) {
    case Datum::Kind::False: return Value::boolean(false);
    case Datum::Kind::True: return Value::boolean(true);
    case Datum::Kind::Null: return Value::null();
    case Datum::Kind::Void: return Value::void_value();
    case Datum::Kind::Undefined: return Value::undefined();
    case Datum::Kind::Integer: return Value::fixnum(datum.number);
    case Datum::Kind::Float: return make_float(heap, std::bit_cast<double>(datum.number));
    case Datum::Kind::Exact: return make_exact(machine_, program_.text(datum.text));
    case Datum::Kind::Character: return Value::character(static_cast<char32_t>(number));
    case Datum::Kind::Text:
      return shares_texts_ ? machine_.literal_texts_.intern(heap, program_.text(datum.text))
                           : make_text(heap, program_.text(datum.text));
    case Datum::Kind::Symbol: return machine_.symbols.intern(program_.text(datum.text));
    case Datum::Kind::Keyword:
      return Value::keyword(machine_.symbols.intern(program_.text(datum.text)));
    case Datum::Kind::Constructed: return construct(number);
    case Datum::Kind::Picture: return make_picture(heap, program_.pictures[number]);
    case Datum::Kind::Builtin: {
      const Builtin& builtin = machine_.builtins_[number];
      return builtin.is_constant ? builtin.call(machine_, builtin, {}) : builtin.value();
    }
    case Datum::Kind::List: {
      const Value list =
          make_list(heap, std::span(cells_).last(number + 1).first(number), cells_.back());
      cells_.resize(cells_.size() - number - 1);
      return list;
    }
    case Datum::Kind::Vector: {
      const Value vector = make_object(heap, Kind::Vector, std::span(cells_).last(number));
      cells_.resize(cells_.size() - number);
      return vector;
    }
  }
  return Value::void_value();
}

Value Linker::construct(std::size_t count) {
  const Value maker = cells_[cells_.size() - count - 1];
  const Builtin* builtin = maker.is_builtin() ? &builtin_of(maker) : nullptr;
  if (builtin == nullptr || builtin->call == nullptr || builtin->has_effects ||
      !builtin->arity.accepts(count)) {
    throw Error("the bytecode is damaged: a literal cannot be made");
  }
  const Value literal = builtin->call(machine_, *builtin, std::span(cells_).last(count));
  cells_.resize(cells_.size() - count - 1);
  return literal;
}

void Linker::place_globals(std::span<const Unit* const> providers) {
  const auto exported_cell = [&](std::string_view name) -> std::optional<std::uint32_t> {
    for (const Unit* provider : providers) {
      if (const auto index = provider->find_export(name)) return provider->global_cells[*index];
    }
    return std::nullopt;
  };
  unit_.global_cells.clear();
  for (const Global& global : program_.globals) {
    const auto cell = global.imported ? exported_cell(program_.text(global.name)) : std::nullopt;
    unit_.global_cells.push_back(cell.value_or(next_cell()));
    if (cell) continue;
    cells_.push_back(global.builtin ? build({Datum::Kind::Builtin, *global.builtin, {}})
                                    : Value::undefined());
  }
}

void Linker::index_exports() {
  unit_.exports.assign(std::bit_ceil(2 * program_.globals.size() + 1), 0);
  for (std::uint32_t index = 0; index < program_.globals.size(); ++index) {
    const Global& global = program_.globals[index];
    if (global.exported) unit_.exports[export_slot(unit_, program_.text(global.name))] = index + 1;
  }
}

void Linker::thread_code() {
  const std::span<const Instruction> code = program_.code;
  // Prologues are added later, and must not move what is here.
  unit_.code.reserve(code.size() + program_.functions.size());
  unit_.code.resize(code.size());
  const void* profiling_handler = Interpreter::profiling_handler();
  for (std::size_t here = 0; here < code.size(); ++here) {
    const Instruction& instruction = code[here];
    const std::array<Operand, 3>& kinds = info_of(instruction.op).operands;
    Threaded& threaded = unit_.code[here];
    threaded = {profiling_handler,
                link_operand(kinds[0], instruction.operands[0], here),
                link_operand(kinds[1], instruction.operands[1], here),
                link_operand(kinds[2], instruction.operands[2], here),
                instruction.origin.builtin,
                instruction.op};
    if (kinds[2] == Operand::Field) link_field(instruction, threaded);
    if (instruction.op == Op::MakeClosure) {
      const auto function = static_cast<std::uint32_t>(instruction.operands[1]);
      threaded.b = static_cast<std::int32_t>(unit_.first_function_cell + function);
      threaded.builtin = static_cast<std::uint16_t>(
          std::min<std::uint32_t>(program_.functions[function].captures, Threaded::many_captures));
    }
  }
  if (machine_.profiler_ == nullptr) Interpreter::choose_handlers(unit_.code);
}

// The verifier cannot know what a built-in makes of a literal, so the type is checked here.
void Linker::link_field(const Instruction& instruction, Threaded& threaded) const {
  const FieldOperand field = FieldOperand::of(instruction.operands[2]);
  threaded.c = link_operand(Operand::Constant, field.constant, 0);
  threaded.builtin = static_cast<std::uint16_t>(field.index);
  const Value type = cells_[static_cast<std::size_t>(threaded.c)];
  const std::size_t size = type.is_structure_type() ? type.as_structure_type()->size() : 0;
  const bool fits =
      instruction.op == Op::MakeStructure ? threaded.builtin == size : threaded.builtin < size;
  if (!type.is_structure_type() || !fits)
    throw Error("the bytecode is damaged: a structure lacks a field");
}

std::int32_t Linker::link_operand(Operand kind, std::int32_t operand, std::size_t here) const {
  const auto index = static_cast<std::uint32_t>(operand);
  switch (kind) {
    case Operand::Window: return Threaded::window_operand(operand);
    case Operand::Int: return static_cast<std::int32_t>(Value::fixnum(operand).bits());
    case Operand::Constant: return static_cast<std::int32_t>(unit_.first_constant_cell + index);
    case Operand::Global: return static_cast<std::int32_t>(unit_.global_cells[index]);
    case Operand::Closed: return static_cast<std::int32_t>(unit_.first_function_cell + index);
    case Operand::Function: return bytes_between(here, program_.functions[index].code_begin);
    case Operand::Ahead:
    case Operand::Back: return operand * static_cast<std::int32_t>(sizeof(Threaded));
    default: return operand;
  }
}

// A function's cell holds its closure if it captures nothing, and otherwise its Routine's address.
void Linker::make_routines(std::uint32_t unit_index) {
  unit_.routines.resize(program_.functions.size());
  std::uint32_t registers = 0;
  for (std::uint32_t index = 0; index < program_.functions.size(); ++index) {
    const Function& function = program_.functions[index];
    const auto parameters = static_cast<std::int32_t>(function.parameters);
    Routine& routine = unit_.routines[index];
    const std::string_view keywords = program_.text(function.keywords);
    const std::uint32_t positional =
        function.parameters - KeywordParameters(keywords).size() - (function.has_rest ? 1 : 0);
    routine = {
        .entry = &unit_.code[function.code_begin],
        .exact_arity = !keywords.empty()   ? Routine::irregular
                       : function.has_rest ? -parameters
                                           : parameters,
        .arity = {positional - function.optional, function.has_rest ? Arity::any : positional},
        .positional = positional,
        .captures = function.captures,
        .keywords = keywords,
        .name = program_.text(function.name),
        .printed_form = program_.text(function.printed_form),
        .unit = unit_index,
        .function = index};
    const Value address = Value::from_bits(reinterpret_cast<std::uintptr_t>(&routine));
    cells_.push_back(function.captures == 0 ? make_closure(machine_.heap, address, {}) : address);
    if (function.captures > 0) {
      unit_.code.push_back({Interpreter::unpack_handler(function.captures), parameters,
                            static_cast<std::int32_t>(function.captures),
                            bytes_between(unit_.code.size(), function.code_begin)});
      routine.entry = &unit_.code.back();
    }
    registers = std::max(registers, function.registers);
  }
  machine_.stack_.allow_frames_of(registers);
}

}  // namespace pupil
