// The procedures of racket/list that make lists, and the order of its parts in the manual.
#include <numeric>

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"

namespace pupil {
namespace {

// The indices must lie within the list.
template <typename Indices>
Value pick(Context& context, std::span<const Value> elements, const Indices& indices) {
  context.charge(1 + indices.size());
  ListBuilder list(context.heap);
  for (const std::size_t index : indices) list.add(elements[index]);
  return list.finish();
}

std::vector<std::size_t> first_indices(std::size_t count) {
  std::vector<std::size_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

// Racket's order is lexicographic from the right, descending.
Value permutations(Context& context, ProperList list) {
  const std::vector<Value> elements = elements_of(list);
  std::vector<std::size_t> order = first_indices(elements.size());
  ListBuilder all(context.heap);
  do {
    all.add(pick(context, elements, order));
  } while (std::prev_permutation(order.rbegin(), order.rend()));
  return all.finish();
}

// Counts in binary, with the first element as the lowest digit.
Value all_subsets(Context& context, ProperList list) {
  const std::vector<Value> elements = elements_of(list);
  std::vector<std::size_t> chosen;
  ListBuilder all(context.heap);
  for (;;) {
    all.add(pick(context, elements, chosen));
    std::size_t carries = 0;
    while (carries < chosen.size() && chosen[carries] == carries) ++carries;
    if (carries == elements.size()) return all.finish();
    chosen.erase(chosen.begin(), chosen.begin() + static_cast<std::ptrdiff_t>(carries));
    chosen.insert(chosen.begin(), carries);
  }
}

Value subsets_of_size(Context& context, ProperList list, std::size_t size) {
  const std::vector<Value> elements = elements_of(list);
  if (size > elements.size()) return Value::null();
  std::vector<std::size_t> chosen = first_indices(size);
  ListBuilder all(context.heap);
  for (;;) {
    all.add(pick(context, elements, chosen));
    std::size_t movable = size;
    while (movable > 0 && chosen[movable - 1] == elements.size() - size + movable - 1) --movable;
    if (movable == 0) return all.finish();
    const auto moved = chosen.begin() + static_cast<std::ptrdiff_t>(movable - 1);
    std::iota(moved, chosen.end(), *moved + 1);
  }
}

Value cartesian_product(Context& context, std::span<const Value> lists) {
  Value tuples = make_pair(context.heap, Value::null(), Value::null());
  if (std::ranges::any_of(lists, &Value::is_null)) return Value::null();
  for (auto list = lists.rbegin(); list != lists.rend(); ++list) {
    ListBuilder longer(context.heap);
    for (const Value element : ProperList(*list)) {
      for (const Value tuple : ProperList(tuples)) {
        context.charge(1);
        longer.add(make_pair(context.heap, element, tuple));
      }
    }
    tuples = longer.finish();
  }
  return tuples;
}

Value inclusive_range(Context& context, Value next, Value end, Value step) {
  ListBuilder numbers(context.heap);
  const auto beyond =
      sign_of(step) < 0 ? std::partial_ordering::less : std::partial_ordering::greater;
  for (; compare_numbers(context, next, end) != beyond; next = add(context, next, step)) {
    context.charge(1);
    numbers.add(next);
  }
  return numbers.finish();
}

}  // namespace

void define_racket_lists(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Lists");
  library.define("inclusive-range", "Like `range` from a start, with the end included.",
                 [](Context& context, Number start, Number end, std::optional<Number> step) {
                   return inclusive_range(context, start, end, step ? step->value : one);
                 });
  library.define("permutations in-permutations", "Lists every order of the elements.",
                 [](Context& context, ProperList list) { return permutations(context, list); });
  library.define("combinations in-combinations", "Lists every subset, or those of one size.",
                 [](Context& context, ProperList list, std::optional<Natural> size) {
                   return size ? subsets_of_size(context, list, size->count())
                               : all_subsets(context, list);
                 });
  library.define(
      "cartesian-product", "Lists every way to take one element from each list.",
      [](Context& context, Rest<ProperList> lists) { return cartesian_product(context, lists); });
  define_list_selection(library);
  define_keyed_lists(library);
}

}  // namespace pupil
