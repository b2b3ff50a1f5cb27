// These languages cannot make a dotted pair, so a list is known by its first cell.

#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

Value checked_tail(const Call& call) {
  if (!List::accepts(call.arguments.back())) {
    call.reject(call.arguments.size() - 1, "a list at the end");
  }
  return call.arguments.back();
}

Value remove_first(const Call& call) {
  const Value cell = find_equal(call);
  if (cell.is_false()) return call.arguments[1];
  ListBuilder before(call.heap());
  for (Value rest = call.arguments[1]; rest != cell; rest = rest.cdr()) before.add(rest.car());
  return before.finish(cell.cdr());
}

}  // namespace

void define_htdp_lists(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Lists");
  library
      .define("cons", "Puts a value at the front of a list.",
              [](Context& context, Value first, List rest) {
                return make_pair(context.heap, first, rest);
              })
      .inlined_as(Primitive::Prepend);
  library.define("list?", "Whether a value is a list.",
                 [](Value value) { return List::accepts(value); });
  library.define("list*", "Puts the values at the front of the last, which is a list.",
                 [](const Call& call, Value, Rest<Value> others) {
                   return make_list(call.heap(), call.arguments.first(others.size()),
                                    checked_tail(call));
                 });
  library.define("append", "Joins lists.", [](const Call& call, Rest<Value> lists) {
    if (lists.empty()) return Value::null();
    return concatenate_lists(call, lists.size() - 1, checked_tail(call));
  });
  library.define("member member?", "Whether a list holds something `equal?` to the value.",
                 [](const Call& call, Value, List) { return !find_equal(call).is_false(); });
  library.define(
      "memq memq?", "Whether a list holds that very value.",
      [](const Call& call, Value wanted, List) {
        return !find_cell(call, 1, [&](Value each) { return each == wanted; }).is_false();
      });
  library.define("remove", "A list without the first element that is `equal?` to the value.",
                 [](const Call& call, Value, List) { return remove_first(call); });
  library.define("remove-all", "A list without any element that is `equal?` to the value.",
                 [](const Call& call, Value unwanted, List) {
                   return remove_elements(
                       call, 1, [&](Value each) { return equal(call.context, each, unwanted); });
                 });
}

}  // namespace pupil
