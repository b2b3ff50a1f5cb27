#include "vm/trace/rewinder.h"

#include <algorithm>

#include "runtime/values/objects.h"

namespace pupil::trace {
namespace {

void land(Term& term, std::uint32_t offset) {
  if (term.resume_at != none) term.resume_at = offset;
  for (Term& part : term.parts) land(part, offset);
}

}  // namespace

void Rewinder::remember(const Term& root, Term& running) {
  running.resume_at = running.node->enter;
  Moment moment{root, running.frame, running.node, {}};
  running.resume_at = none;
  save_frames(root, moment);
  moments_.push_back(std::move(moment));
}

// The continuation brings back the registers of its own frame.
void Rewinder::save_frames(const Term& term, Moment& moment) {
  if (term.value) return;
  std::vector<SavedFrame>& saved = moment.outer_frames;
  if (term.frame && term.frame != moment.frame &&
      (saved.empty() || saved.back().frame != term.frame)) {
    const Value copy =
        make_object(executor_.machine().heap, Kind::Vector, fields_of(*term.frame->registers));
    saved.push_back({term.frame, executor_.hold(copy)});
  }
  for (const Term& part : term.parts) save_frames(part, moment);
}

Term Rewinder::rewind(const Jump& jump) {
  const auto found = std::find_if(moments_.rbegin(), moments_.rend(), [&](const Moment& moment) {
    return *moment.frame->registers == *jump.registers && moment.node->enter < jump.offset &&
           jump.offset <= moment.node->done;
  });
  if (found == moments_.rend()) {
    throw Error("step : cannot follow a continuation into the steps of another expression");
  }
  for (const SavedFrame& saved : found->outer_frames) {
    std::uint32_t index = 0;
    for (const Value value : fields_of(*saved.registers)) {
      executor_.machine().heap.store(saved.frame->at(index++), value);
    }
  }
  Term root = found->root;
  land(root, jump.offset);
  return root;
}

}  // namespace pupil::trace
