#include "runtime/builtins/loops/loops.h"

#include <bit>

#include "runtime/builtins/library_builder.h"

namespace pupil {
namespace {

// Calls `action` with each element, and gives the length of a proper list or else #false. A cycle
// is noticed as ListWalk notices one.
template <typename Action>
Value walk_cheaply(Context& context, Value list, Action action) {
  std::size_t count = 0;
  for (Value mark = list; list.is_pair();) {
    action(list.car());
    list = list.cdr();
    if (++count % loop_cells_for_a_unit != 0) continue;
    context.charge(1);
    if (list == mark) break;
    if (std::has_single_bit(count)) mark = list;
  }
  return list.is_null() ? Value::fixnum(static_cast<std::int64_t>(count)) : Value::boolean(false);
}

}  // namespace

void define_loop_parts(LibraryBuilder& library) {
  library.section(Vocabulary::Internal, "Loops");
  library.define("%length", "The length of a proper list, or else #false.",
                 [](Context& context, Value list) {
                   return walk_cheaply(context, list, [](Value /*element*/) {});
                 });
  library.define("%reverse", "The results that a loop has gathered, in their order.",
                 [](Context& context, Value list) {
                   Value reversed = Value::null();
                   walk_cheaply(context, list, [&](Value element) {
                     reversed = make_pair(context.heap, element, reversed);
                   });
                   return reversed;
                 });
  library.define("%takes?", "Whether a value is a function that takes so many arguments.",
                 [](Value value, Value count) {
                   return is_function(value) &&
                          accepts_arguments(value, static_cast<std::size_t>(count.as_fixnum()));
                 });
}

}  // namespace pupil
