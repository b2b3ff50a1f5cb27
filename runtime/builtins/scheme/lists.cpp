#include <vector>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/parameters.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

// What follows as many cells of the first argument as the second says.
Value checked_tail(const Call& call) {
  const Natural count(call.arguments[1]);
  if (count.value.is_fixnum()) {
    if (const auto tail = skip_cells(call.context, call.arguments[0], count.count())) return *tail;
  }
  call.reject(0, "a list of length " + show(call.context, count) + " or more");
}

Value checked_head(const Call& call) {
  checked_tail(call);
  return copy_cells(call.context, call.arguments[0], Natural(call.arguments[1]).count());
}

// How many elements of the first argument come before the last so many that the second says.
std::size_t count_before_end(const Call& call) {
  ListWalk walk(call.context, call.arguments[0]);
  while (walk.more()) walk.advance();
  if (!walk.finish() && walk.rest().is_undefined()) call.reject(0, "a list");
  return walk.index() - checked_bound(call, 1, 0, walk.index());
}

Value last_pair(const Call& call, std::size_t position) {
  Value last;
  ListWalk walk(call.context, call.arguments[position]);
  for (; walk.more(); walk.advance()) last = walk.rest();
  if (walk.rest().is_undefined()) call.reject(position, "a list without a cycle");
  return last;
}

Value append_in_place(const Call& call, std::span<const Value> lists) {
  Value result = lists.empty() ? Value::null() : lists.back();
  for (std::size_t position = lists.size(); position-- > 1;) {
    const Value list = lists[position - 1];
    if (list.is_null()) continue;
    if (!list.is_pair()) call.reject(position - 1, "a list");
    call.heap().store(last_pair(call, position - 1).cdr(), result);
    result = list;
  }
  return result;
}

// The last argument is a list of more of them.
Value concatenate(const Call& call) {
  const std::size_t last = call.arguments.size() - 1;
  std::vector<Value> lists(call.arguments.begin(), call.arguments.end() - 1);
  for_each_element(call, last, [&](Value list) { lists.push_back(list); });
  if (lists.empty()) return Value::null();
  return concatenate_lists({call.context, call.builtin, lists}, lists.size() - 1, lists.back());
}

Value add_between(const Call& call, ProperList list, Value separator, Value before_last,
                  bool splices, Value opening, Value closing) {
  ListBuilder result(call.heap());
  const auto insert = [&](Value inserted) {
    if (!splices) return result.add(inserted);
    if (!ProperList::accepts(call.context, inserted)) {
      reject(call.context, call.builtin.name, ProperList::description, inserted);
    }
    for (const Value element : ProperList(inserted)) result.add(element);
  };
  if (!splices && (opening.is_pair() || closing.is_pair())) {
    call.fail("#:before-first and #:after-last can only be used in splicing mode");
  }
  if (splices) insert(opening);
  for (Value cell = list; cell.is_pair(); cell = cell.cdr()) {
    if (cell != list.value) insert(cell.cdr().is_null() ? before_last : separator);
    result.add(cell.car());
  }
  if (splices) insert(closing);
  return result.finish();
}

// On a cycle, the result or the stack grows until the memory or the fuel runs out.
Value flatten(Context& context, Value tree) {
  ListBuilder leaves(context.heap);
  std::vector<Value> pending = {tree};
  while (!pending.empty()) {
    Value next = pending.back();
    pending.pop_back();
    for (; next.is_pair(); next = next.car()) {
      context.charge(1);
      if (pending.size() == pending.capacity()) {
        context.heap.require(2 * pending.size() * sizeof(Value));
      }
      pending.push_back(next.cdr());
    }
    if (!next.is_null()) leaves.add(next);
  }
  return leaves.finish();
}

Value count_from(Context& context, std::size_t count, Value start, Value step) {
  afford_pairs(context, count);
  ListBuilder list(context.heap);
  const bool plain = start.is_fixnum() && step == Value::fixnum(1);
  for (std::int64_t i = 0; i < static_cast<std::int64_t>(count); ++i) {
    list.add(plain ? make_integer(context, start.as_fixnum() + i)
                   : add(context, start, multiply(context, Value::fixnum(i), step)));
  }
  return list.finish();
}

Value shuffle(Context& context, ProperList list) {
  afford_pairs(context, list.size());
  std::vector<Value> elements;
  for (const Value element : list) {
    elements.push_back(element);
    std::swap(elements.back(), elements[random_below(context, elements.size())]);
  }
  return make_list(context.heap, elements);
}

void define_making(LibraryBuilder& library) {
  library
      .define(
          "list", "Makes a list of its arguments.",
          [](Context& context, Rest<Value> elements) { return make_list(context.heap, elements); })
      .inlined_as(Primitive::List);
  library.define("list* cons*", "Like `list`, but the last argument is the tail.",
                 [](const Call& call, Value, Rest<Value> others) {
                   return make_list(call.heap(), call.arguments.first(others.size()),
                                    call.arguments.back());
                 });
  library.define("make-list", "A list of so many copies of a value.",
                 [](Context& context, Natural count, std::optional<Value> element) {
                   afford_pairs(context, count.count());
                   Value list = Value::null();
                   for (std::size_t i = 0; i < count.count(); ++i) {
                     list = make_pair(context.heap, element.value_or(Value()), list);
                   }
                   return list;
                 });
  library.define(
      "iota", "So many numbers: `(iota count [start [step]])`.",
      [](Context& context, Natural count, std::optional<Number> start, std::optional<Number> step) {
        return count_from(context, count.count(), start ? *start : Value::fixnum(0),
                          step ? *step : Value::fixnum(1));
      });
  library.define("range", "Counts to an end, not included: `(range [start] end [step])`.",
                 [](const Call& call, Number, std::optional<Number>, std::optional<Number>) {
                   return range_of_arguments(call);
                 });
  library.define("list-copy", "A list with new pairs and the same elements.",
                 [](const Call& call, List) { return concatenate_lists(call, 1, Value::null()); });
}

void define_rearranging(LibraryBuilder& library) {
  library.define("append", "Joins lists. The last argument is shared, and may be any value.",
                 [](const Call& call, Rest<Value> lists) {
                   if (lists.empty()) return Value::null();
                   return concatenate_lists(call, lists.size() - 1, lists.back());
                 });
  library
      .define("append!", "Joins lists by changing the last pair of each.",
              [](const Call& call, Rest<Value> lists) { return append_in_place(call, lists); })
      .with_effects();
  library.define("append* concatenate", "Like `append`, with the last arguments in a list.",
                 [](const Call& call, Value, Rest<Value>) { return concatenate(call); });
  constexpr auto reverse = [](const Call& call, List) { return reverse_argument(call); };
  library.define("reverse", "A new list with the elements in reverse.", reverse);
  library.define("reverse!", "The same. Other Schemes may use up the list to make it.", reverse);
  library.define("flatten", "The leaves of a tree of pairs, without the empty lists.",
                 [](Context& context, Value tree) { return flatten(context, tree); });
  library.define(
      "add-between", "Puts a value between each element and the next.",
      [](const Call& call, ProperList list, Value separator,
         KeywordArgument<"before-first", Value> opening,
         KeywordArgument<"before-last", Value> before_last,
         KeywordArgument<"after-last", Value> closing, KeywordArgument<"splice?", Value> splices) {
        return add_between(call, list, separator, before_last.value_or(separator),
                           is_asked(splices), opening.value_or(Value::null()),
                           closing.value_or(Value::null()));
      });
  library.define("list-set", "A new list with the element at an index replaced.",
                 [](const Call& call, List list, Natural index, Value element) {
                   const Value tail = make_pair(call.heap(), element, indexed_cell(call).cdr());
                   return copy_cells(call.context, list, index.count(), tail);
                 });
  library
      .define("shuffle", "The elements in a random order.",
              [](Context& context, ProperList list) { return shuffle(context, list); })
      .with_effects();
}

void define_parts(LibraryBuilder& library) {
  library.define("list?", "Whether a value is a chain of pairs that ends in the empty list.",
                 [](Context& context, Value value) { return ProperList::accepts(context, value); });
  library.define("length", "Counts a list's elements.", [](const Call& call, List) {
    return static_cast<std::int64_t>(checked_length(call, 0));
  });
  library.define("list-ref", "The element at an index, counting from 0.",
                 [](const Call& call, List, Natural) { return indexed_cell(call).car(); });
  library.define("list-tail drop", "What follows the first so many elements.",
                 [](const Call& call, Value, Natural) { return checked_tail(call); });
  library.define("list-head take", "The first so many elements.",
                 [](const Call& call, Value, Natural) { return checked_head(call); });
  library.define(
      "split-at", "`take` and `drop`, as two values.", [](const Call& call, Value, Natural) {
        return make_object(call.heap(), Kind::Values, {checked_head(call), checked_tail(call)});
      });
  library.define("take-right", "The last so many elements.",
                 [](const Call& call, List list, Natural) {
                   return *skip_cells(call.context, list, count_before_end(call));
                 });
  library.define("drop-right", "All but the last so many elements.",
                 [](const Call& call, List list, Natural) {
                   return copy_cells(call.context, list, count_before_end(call));
                 });
  library.define("last", "A list's last element.", [](const Call& call, NonEmptyList) {
    const Value last = last_pair(call, 0);
    if (!last.cdr().is_null()) call.reject(0, NonEmptyList::description);
    return last.car();
  });
  library.define("last-pair", "The last of a chain of pairs.",
                 [](const Call& call, Pair) { return last_pair(call, 0); });
}

}  // namespace

void define_scheme_lists(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Lists");
  define_making(library);
  define_rearranging(library);
  define_parts(library);
}

}  // namespace pupil
