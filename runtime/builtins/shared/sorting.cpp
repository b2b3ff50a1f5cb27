// A comparison that is a plain built-in is called directly. Any other goes through the interpreter,
// by a bottom-up merge sort that changes no pair, so that a continuation may re-enter it. Consing
// onto the front turns everything around: each pass reverses both the runs and their order, and the
// next pass merges from the other end.
#include "runtime/builtins/shared/sorting.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "runtime/builtins/shared/traversal.h"
#include "runtime/builtins/shared/vector_operations.h"

namespace pupil {
namespace {

enum class SortSlot : std::uint8_t {
  Less,
  Runs,    // those that this pass has not reached
  Merged,  // those that it has made
  Left,
  Right,
  Output,    // the merge of Left and Right so far
  Reversed,  // whether the runs descend
  Options,
};

enum Option : std::uint8_t {
  Csc104Rules = 1,
  MakesVector = 2,
  Probing = 4,
  TrueOfTies = 8,
  HasKeys = 16
};

bool has_option(Activation& frame, Option option) {
  return (frame[SortSlot::Options].as_fixnum() & option) != 0;
}

void toggle_option(Activation& frame, Option option) {
  frame[SortSlot::Options] = Value::fixnum(frame[SortSlot::Options].as_fixnum() ^ option);
}

Request deliver(Activation& frame, Value list) {
  if (has_option(frame, HasKeys)) {
    ListBuilder elements(frame.context.heap);
    for (const Value keyed : ProperList(list)) elements.add(keyed.cdr());
    list = elements.finish();
  }
  if (!has_option(frame, MakesVector)) return Activation::finish(list);
  return Activation::finish(list_to_vector(frame.context, ProperList(list)));
}

Value sort_directly(Context& context, const Builtin& less, ProperList list, bool has_keys) {
  const std::size_t size = list.size();
  afford_many(context, size, 4 * sizeof(Value));
  context.charge(size * std::bit_width(size));
  std::vector<Value> elements;
  elements.reserve(size);
  for (const Value element : list) elements.push_back(element);

  const bool fixnums =
      std::all_of(elements.begin(), elements.end(), std::mem_fn(&Value::is_fixnum));
  if (fixnums && (less.primitive == Primitive::Less || less.primitive == Primitive::Greater)) {
    std::sort(elements.begin(), elements.end(),
              [](Value a, Value b) { return a.signed_bits() < b.signed_bits(); });
    if (less.primitive == Primitive::Greater) std::reverse(elements.begin(), elements.end());
  } else {
    std::stable_sort(elements.begin(), elements.end(), [&](Value a, Value b) {
      const std::array keys = {has_keys ? a.car() : a, has_keys ? b.car() : b};
      return !less.call(context, less, keys).is_false();
    });
  }
  return make_list(context.heap, elements);
}

// Moves the first element of one list to the front of another.
void transfer(Heap& heap, Value& from, Value& to) {
  to = make_pair(heap, from.car(), to);
  from = from.cdr();
}

Value pop(Value& list) {
  if (!list.is_pair()) return Value::null();
  return std::exchange(list, list.cdr()).car();
}

[[gnu::flatten]] Request compare_heads(Activation& frame) {
  Value left = frame[SortSlot::Left].car();
  Value right = frame[SortSlot::Right].car();
  if (has_option(frame, HasKeys)) {
    left = left.car();
    right = right.car();
  }
  if (frame[SortSlot::Reversed].is_false() != has_option(frame, TrueOfTies)) {
    return frame.call(frame[SortSlot::Less], {right, left});
  }
  return frame.call(frame[SortSlot::Less], {left, right});
}

// Goes on until two elements must be compared, or one run remains.
Request merge(Activation& frame) {
  Context& context = frame.context;
  while (!frame[SortSlot::Left].is_pair() || !frame[SortSlot::Right].is_pair()) {
    Value& leftover = frame[frame[SortSlot::Left].is_pair() ? SortSlot::Left : SortSlot::Right];
    while (leftover.is_pair()) {
      context.charge(1);
      transfer(context.heap, leftover, frame[SortSlot::Output]);
    }
    const Value run = std::exchange(frame[SortSlot::Output], Value::null());
    frame[SortSlot::Merged] = make_pair(context.heap, run, frame[SortSlot::Merged]);
    if (frame[SortSlot::Runs].is_null()) {
      const bool reversed = frame[SortSlot::Reversed].is_false();
      if (frame[SortSlot::Merged].cdr().is_null()) {
        return deliver(frame, reversed ? reverse_list(context, run) : run);
      }
      frame[SortSlot::Reversed] = Value::boolean(reversed);
      frame[SortSlot::Runs] = std::exchange(frame[SortSlot::Merged], Value::null());
    }
    frame[SortSlot::Left] = pop(frame[SortSlot::Runs]);
    frame[SortSlot::Right] = pop(frame[SortSlot::Runs]);
  }
  return compare_heads(frame);
}

}  // namespace

Request start_sort(Activation& frame, Value less, Value list, SortOptions options) {
  if (options.csc104_rules) toggle_option(frame, Csc104Rules);
  if (options.makes_vector) toggle_option(frame, MakesVector);
  if (options.has_keys) toggle_option(frame, HasKeys);
  if (less.is_builtin()) {
    const Builtin& builtin = builtin_of(less);
    if (builtin.is_plain_for(2) && builtin.returns_boolean && !builtin.has_effects &&
        builtin.arity.accepts(2)) {
      return deliver(frame,
                     sort_directly(frame.context, builtin, ProperList(list), options.has_keys));
    }
  }
  Heap& heap = frame.context.heap;
  ListBuilder runs(heap);
  for (const Value element : ProperList(list)) runs.add(make_pair(heap, element, Value::null()));
  frame[SortSlot::Less] = less;
  frame[SortSlot::Runs] = runs.finish();
  frame[SortSlot::Merged] = frame[SortSlot::Output] = Value::null();
  frame[SortSlot::Reversed] = Value::boolean(false);
  frame[SortSlot::Left] = pop(frame[SortSlot::Runs]);
  frame[SortSlot::Right] = pop(frame[SortSlot::Runs]);
  if (!options.csc104_rules || frame[SortSlot::Right].is_null()) return merge(frame);
  toggle_option(frame, Probing);
  return frame.call(less, {list.car(), list.car()});
}

Request resume_sort(Activation& frame, Value result) {
  const bool answer =
      has_option(frame, Csc104Rules) ? checked_answer(frame, result) : !result.is_false();
  if (has_option(frame, Probing)) {
    toggle_option(frame, Probing);
    if (answer) toggle_option(frame, TrueOfTies);
    return merge(frame);
  }
  const bool right_first = answer != has_option(frame, TrueOfTies);
  Value& source = frame[right_first ? SortSlot::Right : SortSlot::Left];
  transfer(frame.context.heap, source, frame[SortSlot::Output]);
  return source.is_pair() ? compare_heads(frame) : merge(frame);
}

}  // namespace pupil
