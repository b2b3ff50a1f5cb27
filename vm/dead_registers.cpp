// The part of the Machine that clears dead registers.

#include "vm/dead_registers.h"

#include <algorithm>
#include <bit>

#include "vm/machine.h"

namespace pupil {
namespace {

// The tracer reads all of a twin's registers, and a huge function's table would be too large.
const Liveness* liveness_of(DeadRegisters& known, const Program& program,
                            const Function& function) {
  constexpr std::uint64_t most_bits = std::uint64_t{1} << 26;
  const auto [entry, is_new] = known.functions.try_emplace(&function);
  if (is_new && std::uint64_t{function.registers} * function.code_size <= most_bits) {
    const std::span<const Instruction> code = program.code_of(function);
    const auto yields = [](const Instruction& each) { return each.op == Op::Yield; };
    if (std::none_of(code.begin(), code.end(), yields)) {
      entry->second = std::make_unique<Liveness>(program, function);
    }
  }
  return entry->second.get();
}

}  // namespace

// Clears those of the first `count` registers that are dead at `pc`. Gives the first 64 as bits.
std::uint64_t Machine::clear_dead_registers(const Threaded* pc, Value* frame, std::size_t count) {
  const std::optional<Site> site = site_of(pc);
  if (!site) return 0;
  const Program& program = *site->unit->program;
  const Liveness* liveness = liveness_of(*dead_registers_, program, *site->function);
  const auto offset =
      static_cast<std::uint32_t>(site->instruction - program.code_of(*site->function).data());
  std::uint64_t dead = 0;
  for (std::size_t where = 0; liveness != nullptr && where < count; ++where) {
    if (liveness->is_live(offset, static_cast<std::int32_t>(where))) continue;
    frame[where] = Value();
    if (where < 64) dead |= std::uint64_t{1} << where;
  }
  return dead;
}

// The frames below the barrier have not run since they were last cleared.
void Machine::clear_dead_registers() {
  if (stack_.is_stub(pc_) && stack_.depth_of(frame_) <= 1) return;
  if (!dead_registers_) dead_registers_ = std::make_unique<DeadRegisters>();
  const std::size_t registers = live_registers();
  if (instruction_at(pc_) != nullptr) {
    clear_dead_registers(pc_, frame_, registers);
  } else if (!stack_.is_stub(pc_) && static_cast<std::size_t>(pc_->a) < registers) {
    // A prologue has only the arguments and the closure.
    std::fill(frame_ + pc_->a + 1, frame_ + registers, Value());
  }
  for (Value* frame = frame_; stack_.depth_of(frame) > 1 && !stack_.returns_to_barrier(frame);) {
    const Threaded* call = call_at(frame[-1]);
    const std::size_t window = call->frame_words() - 1;
    frame = call->caller_frame(frame);
    auto& calls = dead_registers_->calls;
    DeadRegisters::Call& cached =
        calls[reinterpret_cast<std::uintptr_t>(call) / sizeof(Threaded) % calls.size()];
    if (cached.instruction != call || window > 64) {
      cached = {call, clear_dead_registers(call + 1, frame, window)};
    }
    for (std::uint64_t dead = cached.dead; dead != 0; dead &= dead - 1) {
      frame[std::countr_zero(dead)] = Value();
    }
  }
}

}  // namespace pupil
