// The higher-order functions, which are Scheme's with two more checks: that the function takes the
// right number of arguments, and that a predicate gives a boolean.

#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/scheme/visitors.h"
#include "runtime/builtins/shared/sorting.h"
#include "runtime/language/htdp_wording.h"

namespace pupil {
namespace {

bool takes(Value function, std::size_t count) {
  return is_function(function) && accepts_arguments(function, count);
}

std::string name_or_value(const Context& context, Value value) {
  const std::string_view name = is_function(value) ? function_name(value) : "";
  return name.empty() ? show_in_message(context, value) : std::string(name);
}

void require_function(Activation& frame, std::string_view place, Value function,
                      std::size_t count) {
  if (takes(function, count)) return;
  complain(frame.builtin.name,
           std::string(place) + " argument must be a function that accepts " +
               (count == 1 ? "one argument" : std::to_string(count) + " arguments") + ", given " +
               show_in_message(frame.context, function));
}

void require_list(Activation& frame, std::string_view place, Value list) {
  if (ProperList::accepts(frame.context, list)) return;
  complain(frame.builtin.name, "expected a list for the " + std::string(place) +
                                   " argument, given " + show_in_message(frame.context, list));
}

// The function is in the first slot, in a sort as in a traversal.
void require_boolean_result(Activation& frame, Value result) {
  if (result.is_boolean()) return;
  const std::string_view name = function_name(frame[Turn::Function]);
  const std::string role = "the function given to " + std::string(frame.builtin.name);
  complain(frame.builtin.name, "expected a boolean from " +
                                   (name.empty() ? role : std::string(name) + " (" + role + ")") +
                                   ", but received " + show_in_message(frame.context, result));
}

template <typename Kind>
struct WithPredicate : Kind {
  static visitor::Answer take(Activation& frame, Value result) {
    require_boolean_result(frame, result);
    return Kind::take(frame, result);
  }
};

struct CharacterGatherer : visitor::MapToString {
  static visitor::Answer take(Activation& frame, Value result) {
    if (result.is_character()) return MapToString::take(frame, result);
    const Context& context = frame.context;
    complain(frame.builtin.name,
             "the second argument must be a function that produces a character, given " +
                 show_in_message(context, frame[Turn::Function]) + ", which produced " +
                 show_in_message(context, result) + " when given " +
                 show_in_message(context, visitor::element(frame)));
  }
};

void require_same_size(Activation& frame, Value function, std::span<const Value> lists) {
  for (const Value other : lists.subspan(1)) {
    const std::size_t first_size = ProperList(lists[0]).size();
    const std::size_t size = ProperList(other).size();
    if (size == first_size) continue;
    if (frame.builtin.name.starts_with("fold")) {
      complain(frame.builtin.name, "given list does not have the same size as the first list: " +
                                       show_in_message(frame.context, other));
    }
    complain(frame.builtin.name,
             "all lists must have same size\n  first list length: " + std::to_string(first_size) +
                 "\n  other list length: " + std::to_string(size) +
                 "\n  procedure: " + show_in_message(frame.context, function));
  }
}

// For `map`, and for the folds, which have one more argument before the lists.
void check_mapping(Activation& frame, Value function, std::size_t extra,
                   std::span<const Value> lists) {
  const std::string_view who = frame.builtin.name;
  if (lists.empty()) complain(who, "expects (at least) one list argument, given none");
  if (const std::size_t count = lists.size() + extra; !takes(function, count)) {
    complain(who,
             "first argument must be a function that expects " +
                 (count <= 3 ? count_of(count, "argument") : std::to_string(count) + " arguments") +
                 ", given " + name_or_value(frame.context, function));
  }
  for (std::size_t i = 0; i < lists.size(); ++i) {
    if (ProperList::accepts(frame.context, lists[i])) continue;
    complain(who, ordinal_in_digits(1 + extra + i) + " argument must be a list, given " +
                      show_in_message(frame.context, lists[i]));
  }
  require_same_size(frame, function, lists);
}

template <typename Kind>
Request test_elements(Activation& frame, Value test, Value total, std::span<const Value> lists) {
  require_function(frame, "first", test, lists.size());
  if (lists.empty()) complain(frame.builtin.name, "expects at least 2 arguments, but found only 1");
  for (std::size_t i = 0; i < lists.size(); ++i) {
    require_list(frame, std::to_string(i + 2) + "th", lists[i]);
  }
  require_same_size(frame, test, lists);
  return traverse<WithPredicate<Kind>>(frame, test, total, lists[0], lists.subspan(1));
}

template <typename Kind, bool IfEmpty>
void define_quantifier(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Value test, Rest<Value> lists) {
        return test_elements<Kind>(frame, test, Value::boolean(IfEmpty), lists);
      },
      resume_traversal<WithPredicate<Kind>>);
}

template <bool FromRight>
void define_fold(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Value function, Value start, Rest<Value> lists) {
        check_mapping(frame, function, 1, lists);
        const auto in_order = [&](Value list) {
          return FromRight ? reverse_list(frame.context, list) : list;
        };
        std::vector<Value> others;
        for (const Value other : lists.subspan(1)) others.push_back(in_order(other));
        return traverse<visitor::FoldTotalLast>(frame, function, start, in_order(lists[0]), others);
      },
      resume_traversal<visitor::FoldTotalLast>);
}

template <typename Kind>
Request count_up(Activation& frame, Natural count, Value function) {
  const Value end = Value::fixnum(static_cast<std::int64_t>(count.count()));
  return traverse<Kind>(frame, function, Value::null(), make_range(frame.context, zero, end, one));
}

template <typename Kind>
void define_counted(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Natural count, UnaryFunction function) {
        return count_up<Kind>(frame, count, function);
      },
      resume_traversal<Kind>);
}

template <bool Greatest>
void define_extreme(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, UnaryFunction score, NonEmptyList list) {
        return traverse<visitor::Best<Greatest>>(frame, score, Value::null(), list);
      },
      resume_traversal<visitor::Best<Greatest>>);
}

void define_searches_and_sorts(LibraryBuilder& library) {
  library.define_higher_order(
      "memf", "The tail from the first element that passes a test, or `#false`.",
      [](Activation& frame, UnaryFunction test, ProperList list) {
        return traverse<visitor::FindCell<true>>(frame, test, Value::boolean(false), list);
      },
      resume_traversal<visitor::FindCell<true>>);
  define_extreme<false>(library, "argmin", "The first element with the least result.");
  define_extreme<true>(library, "argmax", "The first element with the greatest result.");
  library.define_higher_order(
      "sort quicksort", "A list in the order that a comparison gives; stable.",
      [](Activation& frame, Value list, Value less) {
        require_list(frame, "first", list);
        require_function(frame, "second", less, 2);
        return start_sort(frame, less, list);
      },
      [](Activation& frame, Value result) {
        require_boolean_result(frame, result);
        return resume_sort(frame, result);
      });
}

}  // namespace

void define_htdp_functions(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Higher-order functions");
  library
      .define_higher_order(
          "map", "Lists the results of calling a function on each element.",
          [](Activation& frame, Value function, Rest<Value> lists) {
            check_mapping(frame, function, 0, lists);
            return traverse<Mapper>(frame, function, Value::null(), lists[0], lists.subspan(1));
          },
          resume_traversal<Mapper>)
      .inlined_as(Primitive::Map);
  library
      .define_higher_order(
          "filter", "Keeps the elements that pass a test.",
          [](Activation& frame, Value test, Rest<Value> lists) {
            if (lists.size() != 1) {
              complain("filter",
                       "expected only 2 arguments, found " + std::to_string(lists.size() + 1));
            }
            return test_elements<visitor::Filter<true>>(frame, test, Value::null(), lists);
          },
          resume_traversal<WithPredicate<visitor::Filter<true>>>)
      .inlined_as(Primitive::Select);
  library
      .define_higher_order(
          "for-each", "Calls a function on each element, in order.",
          [](Activation& frame, Procedure function, ProperList list, Rest<ProperList> others) {
            std::vector<Value> lists = {list};
            lists.insert(lists.end(), others.begin(), others.end());
            check_mapping(frame, function, 0, lists);
            return traverse<Visitor>(frame, function, Value::void_value(), list, others);
          },
          resume_traversal<Visitor>)
      .inlined_as(Primitive::ForEach);
  define_quantifier<visitor::Every, true>(library, "andmap",
                                          "Whether every element passes a test.");
  define_quantifier<visitor::Any, false>(library, "ormap", "Whether any element passes a test.");
  define_fold<false>(library, "foldl", "Folds from the left: `(f element total)`.");
  define_fold<true>(library, "foldr", "Folds from the right: `(f element total)`.");
  define_counted<Mapper>(library, "build-list", "Lists a function's results on 0, 1 and so on.");
  define_counted<visitor::MapToVector>(library, "build-vector", "Like `build-list`, for a vector.");
  library.define_higher_order(
      "build-string", "Like `build-list`, for a function that gives characters.",
      [](Activation& frame, Natural count, Value function) {
        require_function(frame, "second", function, 1);
        return count_up<CharacterGatherer>(frame, count, function);
      },
      resume_traversal<CharacterGatherer>);
  define_searches_and_sorts(library);
}

}  // namespace pupil
