// The procedures of racket/list that pick elements by a test or an equality.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

using visitor::Answer;
using Equality = std::optional<BinaryFunction>;

// Only the parts of a split that are wanted. Those of a list that was reversed swap places.
enum class Part : std::uint8_t { Front, Back, Both };

template <Part Wanted, bool FromRight>
struct Split : visitor::SplitAt<false> {
  static Answer take(Activation& frame, Value result) {
    const Answer both = SplitAt::take(frame, result);
    return both ? choose(frame.context, *both) : both;
  }
  static Value finish(Activation& frame) { return choose(frame.context, SplitAt::finish(frame)); }
  static Value choose(Context& context, Value both) {
    const std::span<Value> parts = fields_of(both);
    if (FromRight) {
      parts[0] = reverse_list(context, std::exchange(parts[1], reverse_list(context, parts[0])));
    }
    return Wanted == Part::Both ? both : parts[Wanted == Part::Front ? 0 : 1];
  }
};

template <Part Wanted, bool FromRight = false>
void define_split(LibraryBuilder& library, std::string_view name, std::string_view help) {
  using Elements = std::conditional_t<FromRight, ProperList, Value>;
  library.define_higher_order(
      name, help,
      [](Activation& frame, Elements list, Procedure test) {
        const Value cells = FromRight ? reverse_list(frame.context, list) : Value(list);
        return traverse<Split<Wanted, FromRight>>(frame, test, Value::null(), cells);
      },
      resume_traversal<Split<Wanted, FromRight>>);
}

// Counts the elements in Extra::Second.
struct Indices : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (!result.is_false()) gather(frame, frame[Extra::Second]);
    frame[Extra::Second] = Value::fixnum(frame[Extra::Second].as_fixnum() + 1);
    return {};
  }
};

enum class PrefixResult : std::uint8_t { IsWhole, Prefix, Rests, All };

// The traversal moves on before each call, so the second list's cell is kept in Extra::First.
template <PrefixResult Wanted>
struct CommonPrefix : Gatherer {
  static Answer take(Activation& frame, Value result) {
    if (result.is_false()) return report(frame, frame[Turn::Cell]);
    gather(frame, visitor::element(frame));
    frame[Extra::First] = frame[Extra::First].cdr();
    frame[Extra::Second] = frame[Turn::Rest];
    return {};
  }
  static Value finish(Activation& frame) { return report(frame, frame[Extra::Second]); }
  static Value report(Activation& frame, Value rest) {
    Heap& heap = frame.context.heap;
    switch (Wanted) {
      case PrefixResult::IsWhole: return Value::boolean(rest.is_null());
      case PrefixResult::Prefix: return Gatherer::finish(frame);
      case PrefixResult::Rests: return two_values(heap, rest, frame[Extra::First]);
      case PrefixResult::All: break;
    }
    return make_object(heap, Kind::Values, {Gatherer::finish(frame), rest, frame[Extra::First]});
  }
};

template <PrefixResult Wanted>
void define_common_prefix(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, ProperList left, ProperList right, Equality same) {
        frame[Extra::First] = right;
        frame[Extra::Second] = left;
        return traverse<CommonPrefix<Wanted>>(frame, equality_or_default(same), Value::null(), left,
                                              {&right.value, 1});
      },
      resume_traversal<CommonPrefix<Wanted>>);
}

template <typename Kind, std::uint64_t Start>
void define_test_last(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, ProperList list, UnaryFunction test) {
        return traverse<Kind>(frame, test, Value::from_bits(Start), list);
      },
      resume_traversal<Kind>);
}

template <Literal Same>
void define_removal_of_all(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help, [](Activation& frame, ProperList unwanted, ProperList list) {
        return frame.tail_call(scheme_procedure("remove*"),
                               {unwanted, list, scheme_procedure(Same.text())});
      });
}

enum class Updating : std::uint8_t { List, Index };

void define_list_update(LibraryBuilder& library) {
  library.define_higher_order(
      "list-update", "`list-set` with a procedure's result on the element.",
      [](Activation& frame, ProperList list, Natural index, UnaryFunction updater) {
        const std::array arguments = {list.value, index.value};
        frame[Updating::List] = list;
        frame[Updating::Index] = index;
        return frame.call(updater, {indexed_cell({frame.context, frame.builtin, arguments}).car()});
      },
      [](Activation& frame, Value element) {
        return frame.tail_call(scheme_procedure("list-set"),
                               {frame[Updating::List], frame[Updating::Index], element});
      });
}

void define_splits(LibraryBuilder& library) {
  define_split<Part::Front>(library, "takef", "The elements before the first that fails a test.");
  define_split<Part::Back>(library, "dropf", "The tail from the first that fails a test.");
  define_split<Part::Both>(library, "splitf-at", "`takef` and `dropf`, as two values.");
  define_split<Part::Back, true>(library, "takef-right", "Like `takef`, from the end.");
  define_split<Part::Front, true>(library, "dropf-right", "Like `dropf`, from the end.");
  define_split<Part::Both, true>(library, "splitf-at-right",
                                 "`dropf-right` and `takef-right`, as two values.");
  library.define("split-at-right", "`drop-right` and `take-right`, as two values.",
                 [](const Call& call, ProperList list, Natural) {
                   const std::size_t count = list.size() - checked_bound(call, 1, 0, list.size());
                   return two_values(call.heap(), copy_cells(call.context, list, count),
                                     *skip_cells(call.context, list, count));
                 });
  define_common_prefix<PrefixResult::IsWhole>(library, "list-prefix?",
                                              "Whether the second list starts with the first.");
  define_common_prefix<PrefixResult::Prefix>(library, "take-common-prefix",
                                             "The elements that both lists start with.");
  define_common_prefix<PrefixResult::Rests>(library, "drop-common-prefix",
                                            "What follows those in each list, as two values.");
  define_common_prefix<PrefixResult::All>(library, "split-common-prefix",
                                          "Both of those, as three values.");
}

}  // namespace

void define_list_selection(LibraryBuilder& library) {
  define_splits(library);
  define_test_last<visitor::FindIndex, total::zero_bits>(
      library, "index-where", "The index of the first element that passes a test, or `#f`.");
  define_test_last<Indices, total::no_elements>(library, "indexes-where",
                                                "The indices of all that pass a test.");
  library.define_higher_order(
      "indexes-of", "The indices of all the elements that equal a value.",
      [](Activation& frame, ProperList list, Value wanted, Equality same) {
        frame[Extra::First] = wanted;
        return traverse<ValueLast<Indices>>(frame, equality_or_default(same), Value::null(), list);
      },
      resume_traversal<ValueLast<Indices>>);
  library.define_higher_order(
      "remf", "Drops the first element that passes a test.",
      [](Activation& frame, Procedure test, ProperList list) {
        return traverse<visitor::RemoveFirst>(frame, test, list, list);
      },
      resume_traversal<visitor::RemoveFirst>);
  define_on_list<visitor::Filter<false>, total::no_elements>(
      library, "remf*", "Drops every element that passes a test.");
  define_removal_of_all<"eq?">(library, "remq*", "Like `remove*`, by `eq?`.");
  define_removal_of_all<"eqv?">(library, "remv*", "Like `remove*`, by `eqv?`.");
  define_list_update(library);
  library.define_higher_order(
      "%member-flipped", "Like `member`, but the equality gets each element first.",
      [](Activation& frame, Value wanted, ProperList list, Procedure same) {
        frame[Extra::First] = wanted;
        return traverse<ValueLast<visitor::FindCell<true>>>(frame, same, Value::boolean(false),
                                                            list);
      },
      resume_traversal<ValueLast<visitor::FindCell<true>>>);
}

}  // namespace pupil
