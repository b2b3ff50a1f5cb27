#include "vm/native/engine.h"

#include <algorithm>
#include <utility>

#include "vm/interpreter/interpreter.h"

namespace pupil::native {

std::unique_ptr<Engine> Engine::make(Machine& machine) {
  if (register_file() == nullptr) return nullptr;
  std::unique_ptr<Engine> engine;
  try {
    engine = std::make_unique<Engine>(machine);
  } catch (const Error&) {
    return nullptr;  // The system has no memory to spare.
  }
  if (!engine->space_.close(emit_stubs(engine->environment_, engine->space_.open())))
    return nullptr;
  engine->stub_bytes_ = engine->space_.size();
  machine.stack_.set_native_return(engine->environment_.stubs.return_general);
  return engine;
}

Engine::Engine(Machine& machine) : machine_(machine) {
  const Heap::HotFields heap = machine.heap.hot_fields();
  environment_.layout = {
      &machine,  &machine.pc_, &machine.frame_, &machine.slice_,   &machine.stack_.limit(),
      heap.next, heap.limit,   heap.nursery,    heap.nursery_bytes};
  environment_.runtime = runtime_calls();
}

// A unit takes the place of those that were loaded at or after its own index.
void Engine::note_load(Unit& unit) {
  std::erase_if(units_, [&](const std::unique_ptr<HotUnit>& hot) {
    const auto earlier = std::span(machine_.units_).first(machine_.unit_count_ - 1);
    return std::none_of(earlier.begin(), earlier.end(),
                        [&](const std::unique_ptr<Unit>& each) { return each.get() == hot->unit; });
  });
  if (!units_.empty()) return link_to_stubs(unit);
  space_.truncate(stub_bytes_);
  environment_.exits.clear();
  compilations_ = 0;
  has_stores_ = false;
}

// Native code calls any closure and returns to any call without asking whether it has code.
void Engine::link_to_stubs(Unit& unit) const {
  for (Routine& routine : unit.routines) routine.native = environment_.stubs.interpret_closure;
  for (Threaded& instruction : unit.code) {
    if (pushes_frame(instruction.op)) instruction.native = environment_.stubs.return_general;
  }
}

void Engine::watch(Unit& unit, bool is_eager) {
  if (machine_.profiler_ != nullptr) return;
  for (std::size_t i = 0; i < machine_.unit_count_ && units_.empty(); ++i) {
    link_to_stubs(*machine_.units_[i]);
  }
  const Program& program = *unit.program;
  auto hot = std::make_unique<HotUnit>();
  hot->unit = &unit;
  hot->is_eager = is_eager;
  hot->functions.resize(program.functions.size());
  hot->function_at.resize(program.code.size());
  for (const Function& function : program.functions) {
    const auto index = static_cast<std::uint32_t>(hot->callees.size());
    std::fill_n(hot->function_at.begin() + function.code_begin, function.code_size, index);
    hot->callees.push_back(
        {environment_.stubs.interpret_known, &unit.code[function.code_begin], function.inputs()});
  }
  units_.push_back(std::move(hot));
  const void* const handler = Interpreter::native_handler();
  for (const Function& function : program.functions) {
    const bool is_watched = can_compile(program, function);
    for (Threaded& each : std::span(unit.code).subspan(function.code_begin, function.code_size)) {
      each.handler = is_watched ? handler : Interpreter::plain_handler(each.op);
    }
  }
}

bool Engine::visit() {
  const Place place = observe();
  HotFunction& state = place.state();
  if (state.is_observed) {
    ++state.visits;
    if (!is_due(place)) return true;
    compile(place);
  }
  const Transfer transfer = way_in(place);
  return transfer.kind == Transfer::Kind::Leave || run(transfer);
}

// Adds the instruction that is about to run to the feedback.
Engine::Place Engine::observe() {
  const auto offset_in = [this](const HotUnit& hot) {
    return (reinterpret_cast<std::uintptr_t>(machine_.pc_) -
            reinterpret_cast<std::uintptr_t>(hot.unit->code.data())) /
           sizeof(Threaded);
  };
  HotUnit& hot = **std::find_if(units_.begin(), units_.end(), [&](const auto& each) {
    return offset_in(*each) < each->function_at.size();
  });
  const auto offset = static_cast<std::uint32_t>(offset_in(hot));
  const Program& program = *hot.unit->program;
  const std::uint32_t index = hot.function_at[offset];
  const Place place = {hot, index, offset - program.functions[index].code_begin};
  std::unique_ptr<ir::Feedback>& feedback = place.state().feedback;
  if (!feedback) feedback = std::make_unique<ir::Feedback>(program, place.function());
  feedback->observe(place.pc, machine_.frame_);
  return place;
}

// A few failures are cheaper than a compilation, and each compilation raises the bar.
void Engine::note_failed_guard(const Place& place) {
  HotFunction& state = place.state();
  const std::size_t tolerated = (place.unit.is_eager ? 0 : 16) * state.compilations;
  if (state.feedback->note_failed_guard(place.pc) && ++state.failures > tolerated) {
    state.is_observed = true;
  }
}

Transfer Engine::way_in(const Place& place) {
  if (machine_.pc_->follows_landing) return return_to_landing(machine_);
  for (const Entry& entry : place.state().entries) {
    if (entry.pc != place.pc) continue;
    const bool fits = std::all_of(entry.types.begin(), entry.types.end(), [&](const auto& each) {
      return ir::classify(machine_.frame_[each.first]).is_within(each.second);
    });
    if (fits) return {entry.code, Transfer::Kind::Jump};
    note_failed_guard(place);
  }
  return {};
}

bool Engine::run(Transfer transfer) {
  if (has_stores_) machine_.heap.note_change();
  exit_reason_.reset();
  environment_.stubs.enter(transfer, machine_.cells_.data());
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  if (!exit_reason_) return false;
  if (exit_reason_ == ir::ExitReason::Collection) {
    machine_.collect_if_asked();
    return false;
  }
  const Place place = observe();
  if (exit_reason_ == ir::ExitReason::Speculation) note_failed_guard(place);
  return true;
}

}  // namespace pupil::native
