#include <vector>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/racket/lists/keyed.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/builtins/shared/composition.h"
#include "runtime/builtins/shared/sorting.h"

namespace pupil {
namespace {

using namespace total;

Value as_list(Context& context, Vector vector) {
  return elements_to_list(context, vector.elements());
}

Value as_list(Context& context, String string) {
  return characters_to_list(context, string.characters());
}

// For vectors and strings, which are first copied to lists.
template <typename Sequence, typename Kind, std::uint64_t Start>
void define_on_sequences(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure procedure, Sequence first, Rest<Sequence> others) {
        std::vector<Value> lists;
        for (const Value other : others) lists.push_back(as_list(frame.context, Sequence(other)));
        return traverse<Kind>(frame, procedure, Value::from_bits(Start),
                              as_list(frame.context, first), lists);
      },
      resume_traversal<Kind>);
}

template <typename Kind>
void define_builder(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Natural count, Procedure procedure) {
        const Value end = Value::fixnum(static_cast<std::int64_t>(count.count()));
        const Value indices = make_range(frame.context, Value::fixnum(0), end, Value::fixnum(1));
        return traverse<Kind>(frame, procedure, Value::null(), indices);
      },
      resume_traversal<Kind>);
}

template <typename Kind>
void define_left_fold(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library.define_higher_order(
      names, help,
      [](Activation& frame, Procedure procedure, Value start, ProperList list,
         Rest<ProperList> others) {
        require_equal_lengths(frame, list, others);
        return traverse<Kind>(frame, procedure, start, list, others);
      },
      resume_traversal<Kind>);
}

// The first element is the starting total.
template <typename Kind, bool FromRight = false>
void define_reduction(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure procedure, Value if_empty, ProperList list) {
        if (list.value.is_null()) return Activation::finish(if_empty);
        const Value cells = FromRight ? reverse_list(frame.context, list) : list.value;
        return traverse<Kind>(frame, procedure, cells.car(), cells.cdr());
      },
      resume_traversal<Kind>);
}

template <bool Greatest>
void define_best(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define_higher_order(
      name, help,
      [](Activation& frame, Procedure procedure, ProperList list) {
        if (list.value.is_null()) {
          reject_argument(frame.context, frame.builtin.name, NonEmptyList::description, 1, list);
        }
        return traverse<visitor::Best<Greatest>>(frame, procedure, Value::null(), list);
      },
      resume_traversal<visitor::Best<Greatest>>);
}

using CachesKeys = KeywordArgument<"cache-keys?", Value>;

// Racket, Guile and MIT Scheme put the sequence first, and Chez puts it second.
Request sort_either_way(Activation& frame, Value first, Value second, KeyFunction key) {
  Context& context = frame.context;
  const bool procedure_first = is_function(first);
  const Value less = procedure_first ? first : second;
  const Value sequence = procedure_first ? second : first;
  const bool is_vector = Vector::accepts(sequence);
  if (!is_vector && !ProperList::accepts(context, sequence)) {
    reject_argument(context, frame.builtin.name, "a list or a vector", procedure_first ? 1 : 0,
                    sequence);
  }
  if (!is_function(less)) reject_argument(context, frame.builtin.name, "a procedure", 1, less);
  const Value list = is_vector ? as_list(context, Vector(sequence)) : sequence;
  if (is_asked(key)) return sort_by_key(frame, list, less, *key, is_vector);
  return start_sort(frame, less, list, {.makes_vector = is_vector});
}

void define_sorts(LibraryBuilder& library) {
  library.define_higher_order(
      "sort list-sort",
      "A sorted copy of a list or vector; stable. The comparison may come first or second.",
      [](Activation& frame, Value first, Value second, KeyFunction key, CachesKeys) {
        return sort_either_way(frame, first, second, key);
      },
      resume_sort);
  library.define_higher_order(
      "vector-sort", "Like `sort`, or for the part of a vector between two indices.",
      [](Activation& frame, Value first, Value second, std::optional<Natural> start,
         std::optional<Natural> end, KeyFunction key, CachesKeys) {
        if (start) {
          if (!Vector::accepts(first)) reject(frame.context, frame.builtin.name, "a vector", first);
          const std::array bounds = {
              start->value, end ? end->value : Value::fixnum(std::ssize(fields_of(first)))};
          const Call call = {frame.context, frame.builtin, bounds};
          const Value part =
              elements_to_list(frame.context, checked_part(call, 0, fields_of(first)));
          first = list_to_vector(frame.context, ProperList(part));
        }
        return sort_either_way(frame, first, second, key);
      },
      resume_sort);
}

void define_maps(LibraryBuilder& library) {
  define_on_lists<Mapper, no_elements>(library, "map",
                                       "Lists the results of calling a procedure on each element.")
      .inlined_as(Primitive::Map);
  define_on_lists<Visitor, nothing>(library, "for-each",
                                    "Calls a procedure on each element, in order.")
      .inlined_as(Primitive::ForEach);
  define_on_lists<visitor::AppendMap, no_elements>(library, "append-map",
                                                   "Maps, and joins the resulting lists.");
  define_on_lists<visitor::FilterMap, no_elements>(library, "filter-map",
                                                   "Maps, and drops the results that are `#f`.");
  define_on_sequences<Vector, visitor::MapToVector, no_elements>(library, "vector-map",
                                                                 "Like `map`, on vectors.");
  define_on_sequences<Vector, Visitor, nothing>(library, "vector-for-each",
                                                "Like `for-each`, on vectors.");
  define_on_sequences<String, visitor::MapToString, no_elements>(library, "string-map",
                                                                 "Like `map`, on strings.");
  define_on_sequences<String, Visitor, nothing>(library, "string-for-each",
                                                "Like `for-each`, on strings.");
  define_builder<Mapper>(library, "build-list list-tabulate",
                         "Lists a procedure's results on 0, 1 and so on.");
  define_builder<visitor::MapToVector>(library, "build-vector", "Like `build-list`, for a vector.");
  define_builder<visitor::MapToString>(library, "build-string", "Like `build-list`, for a string.");
}

void define_filters(LibraryBuilder& library) {
  define_on_list<visitor::Filter<true>, no_elements>(library, "filter",
                                                     "Keeps the elements that pass a test.")
      .inlined_as(Primitive::Filter);
  define_on_list<visitor::Filter<false>, no_elements>(library, "filter-not remp",
                                                      "Keeps the elements that fail a test.");
  library.define_higher_order(
      "partition", "`filter` and `filter-not`, as two values.",
      [](Activation& frame, Procedure test, ProperList list) {
        const Value both = make_pair(frame.context.heap, Value::null(), Value::null());
        return traverse<visitor::Partition>(frame, test, both, list);
      },
      resume_traversal<visitor::Partition>);
  define_on_list<visitor::TakeWhile, no_elements>(
      library, "take-while", "The elements before the first that fails a test.");
  define_on_list<visitor::FindCell<false>, no_elements>(
      library, "drop-while", "The tail from the first that fails a test.");
}

void define_searches(LibraryBuilder& library) {
  define_on_lists<visitor::Every, yes>(
      library, "andmap for-all", "`#f` as soon as a result is, and otherwise the last result.");
  define_on_lists<visitor::Any, no>(library, "ormap exists",
                                    "The first result that is not `#f`, or `#f`.");
  define_on_lists<visitor::Every, yes, Lengths::Any>(library, "every",
                                                     "Like `andmap`, as far as the shortest list.");
  define_on_lists<visitor::Any, no, Lengths::Any>(library, "any",
                                                  "Like `ormap`, as far as the shortest list.");
  define_on_lists<visitor::Count, zero_bits>(library, "count", "How many elements pass a test.");
  define_on_lists<visitor::FindIndex, zero_bits, Lengths::Any>(
      library, "list-index", "The index of the first element that passes a test, or `#f`.");
  define_on_list<visitor::Find, no>(library, "find findf",
                                    "The first element that passes a test, or `#f`.");
  define_on_list<visitor::FindCell<true>, no>(
      library, "memf memp find-tail",
      "The tail from the first element that passes a test, or `#f`.");
  define_on_list<visitor::FindByKey, no>(library, "assf assp",
                                         "The first pair whose `car` passes a test, or `#f`.");
  define_best<false>(library, "argmin", "The first element with the least result.");
  define_best<true>(library, "argmax", "The first element with the greatest result.");
}

void define_folds(LibraryBuilder& library) {
  using visitor::FoldTotalFirst;
  using visitor::FoldTotalLast;
  define_left_fold<FoldTotalLast>(library, "foldl fold",
                                  "Folds from the left: `(f element total)`.");
  define_left_fold<FoldTotalFirst>(library, "fold-left",
                                   "Folds from the left: `(f total element)`.");
  library.define_higher_order(
      "foldr fold-right", "Folds from the right: `(f element total)`.",
      [](Activation& frame, Procedure procedure, Value start, ProperList list,
         Rest<ProperList> others) {
        require_equal_lengths(frame, list, others);
        std::vector<Value> reversed;
        for (const Value other : others) reversed.push_back(reverse_list(frame.context, other));
        return traverse<FoldTotalLast>(frame, procedure, start, reverse_list(frame.context, list),
                                       reversed);
      },
      resume_traversal<FoldTotalLast>);
  define_reduction<FoldTotalLast>(
      library, "reduce",
      "Like `foldl` from the first element. The given value is for an empty list.");
  define_reduction<FoldTotalFirst>(library, "reduce-left",
                                   "Like `reduce`, with `(f total element)`.");
  define_reduction<FoldTotalLast, true>(library, "reduce-right", "Like `reduce`, from the right.");
}

void define_combinators(LibraryBuilder& library) {
  library.define("identity", "Gives its argument.", [](Value value) { return value; });
  library.define("compose compose1",
                 "Makes a procedure that calls the given ones, rightmost first.",
                 [](const Call& call, Rest<Procedure> given) {
                   if (given.size() < 2)
                     return given.empty() ? scheme_procedure("values") : given[0];
                   const Value procedures = make_list(call.heap(), call.arguments);
                   return make_pipeline(call, reverse_list(call.context, procedures));
                 });
  library.define(
      "negate", "Makes a procedure that gives the opposite answer.",
      [](const Call& call, Procedure test) {
        const Value opposite = scheme_procedure("not");
        return make_pipeline(call, make_list(call.heap(), std::array{test.value, opposite}));
      });
  library.define(
      "const", "Makes a procedure that always gives this value.",
      [](const Call& call, Value result) { return make_constant_function(call, result); });
  library.define_higher_order(
      "curry", "Makes a procedure that collects arguments until the given one has enough.",
      [](Activation& frame, Procedure procedure, Rest<Value> given) {
        Heap& heap = frame.context.heap;
        // The first call of (curry f) is one of `curry` too: it waits for as many as f can take.
        if (given.empty() &&
            (!accepts_arguments(procedure, 0) || accepts_arguments(procedure, 1))) {
          return Activation::finish(
              make_object(heap, Kind::Bound, {frame.builtin.value(), procedure}));
        }
        const Value parts = make_pair(heap, procedure, make_list(heap, given));
        const bool is_full = !given.empty() && accepts_arguments(procedure, given.size()) &&
                             !accepts_arguments(procedure, given.size() + 1);
        if (is_full) return spread(frame, procedure, parts.cdr());
        return Activation::finish(make_curried(heap, parts));
      });
}

}  // namespace

void define_scheme_higher_order(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Higher-order procedures");
  define_maps(library);
  define_filters(library);
  define_searches(library);
  define_folds(library);
  define_sorts(library);
  define_combinators(library);

  library.section(Vocabulary::DanScheme, "Lists");
  define_on_list<Mapper, no_elements>(library, "map",
                                      "Lists the results of calling a procedure on each element.")
      .inlined_as(Primitive::Map);
}

}  // namespace pupil
