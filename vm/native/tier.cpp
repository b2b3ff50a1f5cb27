#include "vm/native/tier.h"

#include "vm/interpreter/interpreter.h"
#include "vm/native/translator.h"

namespace pupil {
namespace {

#ifdef __x86_64__
constexpr bool is_supported = true;
#else
constexpr bool is_supported = false;
#endif

// Translating waits until interpreting has taken about as long as translating will.
constexpr std::size_t slices_to_start = 2;
constexpr std::size_t instructions_for_a_slice = 128;

}  // namespace

void NativeTier::note_load(Unit& unit) {
  unit.native_code.reset();
  unit.slices = 0;
  if (policy_ == Policy::AtOnce) translate(unit);
}

void NativeTier::note_slice_spent_in(Unit& unit) {
  const std::size_t due = slices_to_start + unit.code.size() / instructions_for_a_slice;
  if (++unit.slices == due && policy_ == Policy::WhenHot) translate(unit);
}

void NativeTier::translate(Unit& unit) {
  if (!is_supported || machine_.profiler_ != nullptr ||
      unit.code.size() > limits::native_instructions)
    return;
  try {
    Mapping memory(native::Translator::most_bytes(unit) / sizeof(Value));
    native::Translator translator(machine_, unit, memory);
    translator.translate();
    if (!memory.make_executable()) return;
    translator.publish();
    unit.native_code = std::move(memory);
    Interpreter::choose_handlers(std::span(unit.code).first(unit.program->code.size()));
  } catch (const std::exception&) {
    return;  // The system has no memory to spare.
  }
}

void NativeTier::run() {
  using Entry = void (*)(Value * cells);
  reinterpret_cast<Entry>(const_cast<void*>(machine_.pc_->native))(machine_.cells_.data());
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

bool NativeTier::call_builtin(Machine& machine, const Threaded* pc, const Value* arguments,
                              std::size_t count) noexcept {
  try {
    const Builtin& builtin = machine.builtins_[pc->builtin];
    machine.pc_ = pc;
    machine.frame_[pc->a] = builtin.call(machine, builtin, {arguments, count});
    machine.pc_ = pc + 1;
    machine.collect_if_asked();
    return true;
  } catch (...) {
    machine.native.thrown_ = std::current_exception();
    return false;
  }
}

}  // namespace pupil
