#include "vm/profiler.h"

#include "vm/machine.h"

namespace pupil {

void Profiler::record(const Machine& machine) {
  const Threaded* pc = machine.pc_;
  const bool follows = last_pc_ != nullptr &&
                       (has_fixed_target(last_pc_->op) || (pc == last_pc_ + 1 && !last_was_call_));
  if (follows)
    ++pair_counts_[static_cast<std::size_t>(last_pc_->op)][static_cast<std::size_t>(pc->op)];
  if (last_pc_ == nullptr || last_was_call_ || last_pc_->op == Op::Return) change_function(machine);
  ++op_counts_[static_cast<std::size_t>(pc->op)];
  ++nodes_[frames_.back().node].instructions;
  last_pc_ = pc;
  last_was_call_ = pc->op >= Op::Call && pc->op <= Op::TailCallKnown;
}

void Profiler::pause(const Machine& machine) {
  settle(machine);
  frames_.clear();
  last_pc_ = nullptr;
}

// Gives the running function what has been spent since the last change.
void Profiler::settle(const Machine& machine) {
  const Reading now = {machine.fuel_used(), machine.heap.bytes_allocated(),
                       std::chrono::steady_clock::now()};
  if (!frames_.empty()) {
    Node& node = nodes_[frames_.back().node];
    node.fuel += now.fuel - reading_.fuel;
    node.bytes += now.bytes - reading_.bytes;
    node.time += now.time - reading_.time;
  }
  reading_ = now;
}

// Calls and returns can pass through built-ins and continuations, so this goes by where the machine
// has arrived: a function's first instruction is a call, and a shallower frame is a return.
void Profiler::change_function(const Machine& machine) {
  settle(machine);
  auto [known, is_new] = sites_.try_emplace(machine.pc_);
  if (is_new) {
    const Machine::Site site = *machine.site_of(machine.pc_);
    const Program& program = *site.unit->program;
    known->second = {&program, site.function,
                     site.instruction == program.code_of(*site.function).data()};
  }
  const Site& site = known->second;
  const std::size_t depth = machine.stack_.depth_of(machine.frame_);
  while (!frames_.empty() && frames_.back().depth > depth) frames_.pop_back();
  if (!frames_.empty() && frames_.back().depth == depth) {
    if (!site.is_entry && functions_[frames_.back().node] == site.function) return;
    frames_.pop_back();
  }
  frames_.push_back({depth, node_for(frames_.empty() ? 0 : frames_.back().node, site)});
  if (site.is_entry) ++nodes_[frames_.back().node].calls;
}

std::uint32_t Profiler::node_for(std::uint32_t caller, const Site& site) {
  auto [edge, is_new] = edges_.try_emplace({caller, site.function});
  if (!is_new) return edge->second;
  for (std::uint32_t node = caller; node != 0; node = nodes_[node].parent) {
    if (functions_[node] == site.function) return edge->second = node;
  }
  Node& node = nodes_.emplace_back();
  node.parent = caller;
  node.name = site.program->text(site.function->name);
  node.position = site.function->position;
  node.file = site.program->text(site.program->files[node.position.file]);
  functions_.push_back(site.function);
  return edge->second = static_cast<std::uint32_t>(nodes_.size() - 1);
}

}  // namespace pupil
