#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

// Only a bad range needs the list's length, so a short part of a long list is quick.
Value sub_list(const Call& call, List list, Natural from, Natural to) {
  if (from.count() <= to.count()) {
    const std::size_t count = to.count() - from.count();
    const std::optional<Value> start = skip_cells(call.context, list, from.count());
    if (start && skip_cells(call.context, *start, count)) {
      return copy_cells(call.context, *start, count);
    }
  }
  const std::size_t length = checked_length(call, 0);
  reject_bound(call, 2, checked_bound(call, 1, 0, length), length);
}

void define_building(LibraryBuilder& library) {
  library
      .define(
          "list", "Makes a list of its arguments.",
          [](Context& context, Rest<Value> elements) { return make_list(context.heap, elements); })
      .inlined_as(Primitive::List);
  library
      .define("prepend", "Adds a value at the front of a list.",
              [](Context& context, Value element, List list) {
                return make_pair(context.heap, element, list);
              })
      .inlined_as(Primitive::Prepend);
  library.define(
      "append", "Adds a value at the end of a list.", [](const Call& call, List, Value element) {
        return concatenate_lists(call, 1, make_pair(call.heap(), element, Value::null()));
      });
  library.define("join", "Joins lists end to end.", [](const Call& call, Rest<List> lists) {
    return lists.empty() ? Value::null() : concatenate_lists(call, lists.size() - 1, lists.back());
  });
  library.define("reverse", "Reverses a list.",
                 [](const Call& call, List) { return reverse_argument(call); });
  library.define("remove", "Drops every element that is the same as a value.",
                 [](const Call& call, Value unwanted, List) {
                   return remove_elements(call, 1, [&](Value element) {
                     return equal(call.context, unwanted, element);
                   });
                 });
  library.define("sub-list", "The elements from one index up to, but not including, another.",
                 [](const Call& call, List list, Natural from, Natural to) {
                   return sub_list(call, list, from, to);
                 });
  library.define("range", "Counts to an end, not included: `(range [start] end [step])`.",
                 [](const Call& call, Number, std::optional<Number>, std::optional<Number>) {
                   return range_of_arguments(call);
                 });
}

void define_reading(LibraryBuilder& library) {
  library
      .define("first", "A list's first element.",
              [](NonEmptyList list) { return list.value.car(); })
      .inlined_as(Primitive::Car);
  library
      .define("rest", "A list without its first element.",
              [](NonEmptyList list) { return list.value.cdr(); })
      .inlined_as(Primitive::Cdr);
  library
      .define("second", "A list's second element.",
              [](const Call& call, List) { return element_at(call, 1); })
      .inlined_as(Primitive::Cadr);
  library
      .define("third", "A list's third element.",
              [](const Call& call, List) { return element_at(call, 2); })
      .inlined_as(Primitive::Caddr);
  library
      .define("fourth", "A list's fourth element.",
              [](const Call& call, List) { return element_at(call, 3); })
      .inlined_as(Primitive::Cadddr);
  library.define("element", "The element at an index, counting from 0.",
                 [](const Call& call, List, Natural) { return indexed_cell(call).car(); });
  library.define("length", "Counts a list's elements.", [](const Call& call, List) {
    return static_cast<std::int64_t>(checked_length(call, 0));
  });
  library.define("list?", "Whether a value is a list.",
                 [](Value value) { return List::accepts(value); });
  library
      .define("empty?", "Whether a list has no elements.",
              [](List list) { return list.value.is_null(); })
      .inlined_as(Primitive::IsEmpty);
  library.define("element? ∈", "Whether a value is the same as some element of a list.",
                 [](const Call& call, Value, List) { return find_equal(call).is_pair(); });
}

}  // namespace

void define_csc104_lists(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Lists");
  define_building(library);
  define_reading(library);
}

}  // namespace pupil
