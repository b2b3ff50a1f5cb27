// The loop of every built-in that calls a function on the elements of lists. What it does with the
// results is up to a visitor, which derives from Visitor and hides the members that it changes.
//
// Results are gathered in reverse and copied at the end, so a continuation that comes back into the
// loop disturbs no list that has been returned.
#pragma once

#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"

namespace pupil {

enum class Turn : std::uint8_t {
  Function,
  Total,  // the visitor's own
  Cell,   // the one whose element is in the call, from the first list
  Rest,   // of the first list
  Others  // a list of the rests of the other lists, or null
};

struct Visitor {
  // Add arguments before and after the elements.
  static void lead(Activation& /*frame*/) {}
  static void trail(Activation& /*frame*/) {}
  // The argument that stands for an element of the first list.
  static Value key(Activation& /*frame*/, Value element) { return element; }
  // Takes a call's result. Returning a value ends the loop with it.
  static std::optional<Value> take(Activation& /*frame*/, Value /*result*/) { return std::nullopt; }
  // The result when the lists have run out.
  static Value finish(Activation& frame) { return frame[Turn::Total]; }
};

// A visitor whose total is a list, newest first.
struct Gatherer : Visitor {
  static void gather(Activation& frame, Value value) {
    frame[Turn::Total] = make_pair(frame.context.heap, value, frame[Turn::Total]);
  }
  static Value finish(Activation& frame) { return reverse_list(frame.context, frame[Turn::Total]); }
};

struct Mapper : Gatherer {
  static std::optional<Value> take(Activation& frame, Value result) {
    gather(frame, result);
    return std::nullopt;
  }
};

// Adds the next element of each other list to the request. False if one has run out.
bool take_from_others(Activation& frame);

template <typename Kind>
[[gnu::flatten]] Request next_turn(Activation& frame) {
  const Value cell = frame[Turn::Rest];
  if (!cell.is_pair()) return Activation::finish(Kind::finish(frame));
  frame[Turn::Cell] = cell;
  frame[Turn::Rest] = cell.cdr();
  const Request request = frame.call(frame[Turn::Function], {});
  Kind::lead(frame);
  frame.add_argument(Kind::key(frame, cell.car()));
  if (frame[Turn::Others].is_pair() && !take_from_others(frame)) {
    return Activation::finish(Kind::finish(frame));
  }
  Kind::trail(frame);
  return request;
}

// Goes through the lists together, as far as the shortest.
template <typename Kind>
Request traverse(Activation& frame, Value function, Value total, Value list,
                 std::span<const Value> others = {}) {
  frame[Turn::Function] = function;
  frame[Turn::Total] = total;
  frame[Turn::Rest] = list;
  frame[Turn::Others] = make_list(frame.context.heap, others);
  return next_turn<Kind>(frame);
}

template <typename Kind>
Request resume_traversal(Activation& frame, Value result) {
  if (const std::optional<Value> answer = Kind::take(frame, result)) {
    return Activation::finish(*answer);
  }
  return next_turn<Kind>(frame);
}

// What a CSC104 predicate returned, which must be a boolean.
inline bool checked_answer(Activation& frame, Value result) {
  if (!result.is_boolean()) {
    reject(frame.context, frame.builtin.name, "a boolean value from the predicate", result);
  }
  return !result.is_false();
}

}  // namespace pupil
