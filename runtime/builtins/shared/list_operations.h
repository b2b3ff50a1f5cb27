// Work on lists that the languages share. A `position` is that of one of the call's arguments, from
// 0, which is rejected if it turns out not to be the list that is needed.
#pragma once

#include "runtime/builtins/shared/bounds.h"
#include "runtime/builtins/shared/lists.h"

namespace pupil {

// Calls `action` with each element.
template <typename Action>
void for_each_element(const Call& call, std::size_t position, Action action) {
  ListWalk walk(call.context, call.arguments[position]);
  for (; walk.more(); walk.advance()) action(walk.element());
  if (!walk.finish()) call.reject(position, "a list");
}

// The first cell whose element passes the test, or #false.
template <typename Test>
Value find_cell(const Call& call, std::size_t position, Test test) {
  ListWalk walk(call.context, call.arguments[position]);
  for (; walk.more(); walk.advance()) {
    if (test(walk.element())) return walk.rest();
  }
  if (!walk.finish()) call.reject(position, "a list");
  return Value::boolean(false);
}

// A new list of the elements that fail the test.
template <typename Test>
Value remove_elements(const Call& call, std::size_t position, Test test) {
  ListBuilder kept(call.heap());
  for_each_element(call, position, [&](Value element) {
    if (!test(element)) kept.add(element);
  });
  return kept.finish();
}

inline std::size_t checked_length(const Call& call, std::size_t position) {
  const auto length = list_length(call.context, call.arguments[position]);
  if (!length) call.reject(position, "a list");
  return *length;
}

// The elements of the first `count` arguments, followed by `tail`.
Value concatenate_lists(const Call& call, std::size_t count, Value tail);

// The first argument, in reverse.
Value reverse_argument(const Call& call);
// Stops at the first tail that is no pair.
Value reverse_list(Context& context, Value list);

// What follows `count` cells, if there are that many.
std::optional<Value> skip_cells(Context& context, Value list, std::size_t count);
// A copy of the first cells, which must exist, followed by `tail`.
Value copy_cells(Context& context, Value list, std::size_t count, Value tail = Value::null());

// The element of the first argument at a fixed index, as for `third`.
Value element_at(const Call& call, std::size_t index);
// The cell of the first argument at the index that the second gives.
Value indexed_cell(const Call& call);

// The first cell of the second argument that holds something equal to the first, or #false.
Value find_equal(const Call& call);

// The numbers from `start` up to `end` or down to it, not included. The step is not zero.
Value make_range(Context& context, Value start, Value end, Value step);
// The body of `range`, whose arguments are numbers: [start] end [step].
Value range_of_arguments(const Call& call);

}  // namespace pupil
