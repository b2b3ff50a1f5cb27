#include "vm/native/tier.h"

#include "vm/native/engine.h"

namespace pupil {

NativeTier::NativeTier(Machine& machine) : machine_(machine) {}

NativeTier::~NativeTier() = default;

void NativeTier::note_load(Unit& unit) {
  unit.slices = 0;
  if (engine_) engine_->note_load(unit);
  if (policy_ == Policy::AtOnce) heat(unit);
}

// Watching a unit slows it down, so that waits until it has run for a while, and longer if it is
// large.
void NativeTier::note_slice_spent_in(Unit& unit) {
  constexpr std::size_t slices_to_start = 2;
  constexpr std::size_t instructions_for_a_slice = 512;
  const std::size_t due = slices_to_start + unit.code.size() / instructions_for_a_slice;
  if (++unit.slices == due && policy_ == Policy::WhenHot) heat(unit);
}

void NativeTier::heat(Unit& unit) {
  if (unit.code.size() > limits::native_instructions) return;
  if (!engine_) engine_ = native::Engine::make(machine_);
  if (engine_) engine_->watch(unit, policy_ == Policy::AtOnce);
}

bool NativeTier::visit() { return engine_->visit(); }

std::size_t NativeTier::compilations() const { return engine_ ? engine_->compilations() : 0; }

}  // namespace pupil
