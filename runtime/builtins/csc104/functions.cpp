#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/composition.h"
#include "runtime/builtins/shared/sorting.h"
#include "runtime/builtins/shared/traversal.h"

namespace pupil {
namespace {

struct Selector : Gatherer {
  static std::optional<Value> take(Activation& frame, Value result) {
    if (checked_answer(frame, result)) gather(frame, frame[Turn::Cell].car());
    return std::nullopt;
  }
};

struct Verifier : Visitor {
  static std::optional<Value> take(Activation& frame, Value result) {
    if (checked_answer(frame, result)) return std::nullopt;
    return result;
  }
};

enum class Repeat : std::uint8_t { Function, Results, Remaining };

Request resume_repeats(Activation& frame, Value latest) {
  frame[Repeat::Results] = make_pair(frame.context.heap, latest, frame[Repeat::Results]);
  const std::int64_t remaining = frame[Repeat::Remaining].as_fixnum() - 1;
  if (remaining == 0)
    return Activation::finish(reverse_list(frame.context, frame[Repeat::Results]));
  frame[Repeat::Remaining] = Value::fixnum(remaining);
  return frame.call(frame[Repeat::Function], {latest});
}

Request start_repeats(Activation& frame, Value function, Value seed, std::size_t count) {
  if (count == 0) return Activation::finish(Value::null());
  afford_pairs(frame.context, count);
  frame[Repeat::Function] = function;
  frame[Repeat::Results] = Value::null();
  frame[Repeat::Remaining] = Value::fixnum(static_cast<std::int64_t>(count));
  return resume_repeats(frame, seed);
}

Value all_pairs(Context& context, ProperList firsts, ProperList seconds) {
  ListBuilder pairs(context.heap);
  const std::size_t row = seconds.size();
  afford_many(context, firsts.size(), std::max<std::size_t>(1, row * 6 * sizeof(Value)));
  for (const Value first : firsts) {
    context.charge(3 * row);
    for (const Value second : seconds)
      pairs.add(make_list(context.heap, std::array{first, second}));
  }
  return pairs.finish();
}

Value matched_pairs(Activation& frame, ProperList firsts, ProperList seconds) {
  if (firsts.size() != seconds.size()) {
    complain(frame.builtin.name, "needed two lists of the same length, but received lengths " +
                                     std::to_string(firsts.size()) + " and " +
                                     std::to_string(seconds.size()));
  }
  ListBuilder pairs(frame.context.heap);
  auto second = seconds.begin();
  for (const Value first : firsts) {
    pairs.add(make_list(frame.context.heap, std::array{first, *second}));
    ++second;
  }
  return pairs.finish();
}

void define_traversals(LibraryBuilder& library) {
  library
      .define_higher_order(
          "map", "Lists the results of calling a function on each element.",
          [](Activation& frame, UnaryFunction function, List list) {
            return traverse<Mapper>(frame, function, Value::null(), list);
          },
          resume_traversal<Mapper>)
      .inlined_as(Primitive::Map);
  library
      .define_higher_order(
          "select", "Keeps the elements for which a predicate gives `#true`.",
          [](Activation& frame, UnaryFunction predicate, List list) {
            return traverse<Selector>(frame, predicate, Value::null(), list);
          },
          resume_traversal<Selector>)
      .inlined_as(Primitive::Select);
  library.define_higher_order(
      "all?", "Whether a predicate gives `#true` for every element.",
      [](Activation& frame, UnaryFunction predicate, List list) {
        return traverse<Verifier>(frame, predicate, Value::boolean(true), list);
      },
      resume_traversal<Verifier>);
  library.define_higher_order("combine",
                              "Calls a function with a list's elements as its arguments.",
                              [](Activation& frame, AnyFunction function, ProperList list) {
                                return spread(frame, function, list);
                              });
  library.define_higher_order(
      "sort",
      "Orders a list by a predicate that says which of two comes first. Ties keep their order.",
      [](Activation& frame, BinaryFunction less, ProperList list) {
        return start_sort(frame, less, list, {.csc104_rules = true});
      },
      resume_sort);
  library.define_higher_order(
      "repeats",
      "A list of the given length: a seed, a function of it, the function of that, and so on.",
      [](Activation& frame, UnaryFunction function, Value seed, Natural count) {
        return start_repeats(frame, function, seed, count.count());
      },
      resume_repeats);
  library.define_higher_order(
      "cross", "Uses a function such as `map` with a binary function, on all pairs from two lists.",
      [](Activation& frame, BinaryFunction user, BinaryFunction function, ProperList firsts,
         ProperList seconds) {
        return frame.tail_call(user, {make_spreader(frame.context, function),
                                      all_pairs(frame.context, firsts, seconds)});
      });
  library.define_higher_order(
      "parallel", "Like `cross`, on the pairs that stand at the same index.",
      [](Activation& frame, BinaryFunction user, BinaryFunction function, ProperList firsts,
         ProperList seconds) {
        return frame.tail_call(
            user, {make_spreader(frame.context, function), matched_pairs(frame, firsts, seconds)});
      });
}

void define_combinators(LibraryBuilder& library) {
  library.define("identity", "Gives its argument.", [](Value value) { return value; });
  library.define("compose ∘", "Makes a function that calls the given ones, rightmost first.",
                 [](const Call& call, UnaryFunction, UnaryFunction, Rest<UnaryFunction>) {
                   const Value functions = make_list(call.heap(), call.arguments);
                   return make_pipeline(call, reverse_list(call.context, functions));
                 });
  library.define(">∘", "Makes a function that calls the given ones, leftmost first.",
                 [](const Call& call, AnyFunction, UnaryFunction, Rest<UnaryFunction>) {
                   return make_pipeline(call, make_list(call.heap(), call.arguments));
                 });
  library.define("partial •",
                 "Makes a unary function by fixing all of a function's arguments but the first.",
                 [](const Call& call, AnyFunction function, Value, Rest<Value>) {
                   const std::size_t count = call.arguments.size();
                   if (!accepts_arguments(function, count)) {
                     call.reject(0, "a function that accepts " + count_of(count, "argument"));
                   }
                   return make_partial_call(call, make_list(call.heap(), call.arguments));
                 });
  library.define_higher_order(
      "pipe >>", "Passes a value through functions, from left to right.",
      [](Activation& frame, Value value, UnaryFunction first, Rest<UnaryFunction> others) {
        Heap& heap = frame.context.heap;
        return start_pipeline(frame, make_pair(heap, first, make_list(heap, others)), {&value, 1});
      },
      resume_pipeline);
}

void define_tests(LibraryBuilder& library) {
  library.define("function?", "Whether a value is a function.",
                 [](Value value) { return is_function(value); });
  library.define("nullary?", "Whether a function accepts no arguments.",
                 [](AnyFunction function) { return accepts_arguments(function, 0); });
  library.define("unary?", "Whether a function accepts one argument.",
                 [](AnyFunction function) { return accepts_arguments(function, 1); });
  library.define("binary?", "Whether a function accepts two arguments.",
                 [](AnyFunction function) { return accepts_arguments(function, 2); });
}

}  // namespace

void define_csc104_functions(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Functions");
  define_traversals(library);
  define_combinators(library);
  define_tests(library);
}

}  // namespace pupil
