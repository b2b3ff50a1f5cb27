// What the Schemes' higher-order procedures do with each result (see builtins/traversal.h).
#pragma once

#include "runtime/builtins/shared/text_operations.h"
#include "runtime/builtins/shared/traversal.h"
#include "runtime/builtins/shared/vector_operations.h"
#include "runtime/numbers/arithmetic.h"

namespace pupil::visitor {

using Answer = std::optional<Value>;

inline Value element(Activation& frame) { return frame[Turn::Cell].car(); }

inline void count_one(Activation& frame) {
  frame[Turn::Total] = Value::fixnum(frame[Turn::Total].as_fixnum() + 1);
}

template <bool Wanted>
struct Filter : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false() != Wanted) gather(frame, element(frame));
    return {};
  }
};

struct FilterMap : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (!result.is_false()) gather(frame, result);
    return {};
  }
};

struct AppendMap : Gatherer {
  static Answer take(Activation& frame, Value result) {
    ListWalk walk(frame.context, result);
    for (; walk.more(); walk.advance()) gather(frame, walk.element());
    if (walk.finish()) return {};
    reject(frame.context, frame.builtin.name, "a list from the procedure", result);
  }
};

// The total is a pair of the elements that passed and those that did not.
struct Partition : Visitor {
  static Answer take(Activation& frame, Value result) {
    Heap& heap = frame.context.heap;
    const Value both = make_pair(heap, frame[Turn::Total].car(), frame[Turn::Total].cdr());
    Value& side = result.is_false() ? both.cdr() : both.car();
    side = make_pair(heap, element(frame), side);
    frame[Turn::Total] = both;
    return {};
  }
  static Value finish(Activation& frame) {
    Context& context = frame.context;
    const Value both = frame[Turn::Total];
    return make_object(context.heap, Kind::Values,
                       {reverse_list(context, both.car()), reverse_list(context, both.cdr())});
  }
};

struct TakeWhile : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false()) return finish(frame);
    gather(frame, element(frame));
    return {};
  }
};

// Ends with the cell at which the predicate gives this answer.
template <bool Wanted>
struct FindCell : Visitor {
  static Answer take(Activation& frame, Value result) {
    return result.is_false() != Wanted ? Answer(frame[Turn::Cell]) : Answer();
  }
};

struct Find : Visitor {
  static Answer take(Activation& frame, Value result) {
    return result.is_false() ? Answer() : element(frame);
  }
};

struct FindByKey : Find {
  static Value key(Activation& frame, Value entry) {
    if (!entry.is_pair()) reject(frame.context, frame.builtin.name, "a pair in the list", entry);
    return entry.car();
  }
};

struct FindIndex : Visitor {
  static Answer take(Activation& frame, Value result) {
    if (!result.is_false()) return frame[Turn::Total];
    count_one(frame);
    return {};
  }
  static Value finish(Activation& /*frame*/) { return Value::boolean(false); }
};

struct Count : Visitor {
  static Answer take(Activation& frame, Value result) {
    if (!result.is_false()) count_one(frame);
    return {};
  }
};

struct Any : Visitor {
  static Answer take(Activation& /*frame*/, Value result) {
    return result.is_false() ? Answer() : result;
  }
};

struct Every : Visitor {
  static Answer take(Activation& frame, Value result) {
    frame[Turn::Total] = result;
    return result.is_false() ? result : Answer();
  }
};

struct Fold : Visitor {
  static Answer take(Activation& frame, Value result) {
    frame[Turn::Total] = result;
    return {};
  }
};

struct FoldTotalFirst : Fold {
  static void lead(Activation& frame) { frame.add_argument(frame[Turn::Total]); }
};

struct FoldTotalLast : Fold {
  static void trail(Activation& frame) { frame.add_argument(frame[Turn::Total]); }
};

// The total is a pair of the best element so far and its score.
template <bool Greatest>
struct Best : Visitor {
  static Answer take(Activation& frame, Value score) {
    Context& context = frame.context;
    if (!is_number(score))
      reject(context, frame.builtin.name, "a number from the procedure", score);
    if (const Value best = frame[Turn::Total]; best.is_pair()) {
      const std::partial_ordering order = compare_numbers(context, score, best.cdr());
      if (!(Greatest ? std::is_gt(order) : std::is_lt(order))) return {};
    }
    frame[Turn::Total] = make_pair(context.heap, element(frame), score);
    return {};
  }
  static Value finish(Activation& frame) { return frame[Turn::Total].car(); }
};

struct MapToVector : Mapper {
  static Value finish(Activation& frame) {
    const Value vector = list_to_vector(frame.context, ProperList(frame[Turn::Total]));
    std::reverse(fields_of(vector).begin(), fields_of(vector).end());
    return vector;
  }
};

struct MapToString : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (!result.is_character()) {
      reject(frame.context, frame.builtin.name, "a character from the procedure", result);
    }
    gather(frame, result);
    return {};
  }
  static Value finish(Activation& frame) {
    const ProperList characters(frame[Turn::Total]);
    const Value text = allocate_text(frame.context, characters.size());
    char32_t* next = text_data(text) + text_of(text).size();
    for (const Value character : characters) *--next = character.as_character();
    return text;
  }
};

}  // namespace pupil::visitor
