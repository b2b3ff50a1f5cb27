#include "runtime/builtins/shared/list_operations.h"

#include "runtime/numbers/arithmetic.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

Value fixnum_range(Context& context, std::int64_t start, std::int64_t end, std::int64_t step) {
  const std::int64_t distance = step > 0 ? end - start : start - end;
  const std::int64_t count = distance > 0 ? (distance - 1) / std::abs(step) + 1 : 0;
  afford_pairs(context, static_cast<std::size_t>(count));
  ListBuilder list(context.heap);
  for (std::int64_t i = 0; i < count; ++i) list.add(Value::fixnum(start + i * step));
  return list.finish();
}

}  // namespace

Value concatenate_lists(const Call& call, std::size_t count, Value tail) {
  ListBuilder list(call.heap());
  for (std::size_t position = 0; position < count; ++position) {
    for_each_element(call, position, [&](Value element) { list.add(element); });
  }
  return list.finish(tail);
}

Value reverse_argument(const Call& call) {
  Heap& heap = call.heap();
  Value reversed = Value::null();
  for_each_element(call, 0, [&](Value element) { reversed = make_pair(heap, element, reversed); });
  return reversed;
}

Value reverse_list(Context& context, Value list) {
  Value reversed = Value::null();
  for (ListWalk walk(context, list); walk.more(); walk.advance()) {
    reversed = make_pair(context.heap, walk.element(), reversed);
  }
  return reversed;
}

// Going round a cycle is no error here, so this is no ListWalk.
std::optional<Value> skip_cells(Context& context, Value list, std::size_t count) {
  for (; count > 0; --count) {
    if (!list.is_pair()) return std::nullopt;
    context.charge(1);
    list = list.cdr();
  }
  return list;
}

Value copy_cells(Context& context, Value list, std::size_t count, Value tail) {
  afford_pairs(context, count);
  ListBuilder copy(context.heap);
  for (; count > 0; --count, list = list.cdr()) copy.add(list.car());
  return copy.finish(tail);
}

Value element_at(const Call& call, std::size_t index) {
  Value cell = call.arguments[0];
  for (std::size_t i = 0; i < index && cell.is_pair(); ++i) cell = cell.cdr();
  if (!cell.is_pair()) call.reject(0, "a list of at least " + count_of(index + 1, "element"));
  return cell.car();
}

Value indexed_cell(const Call& call) {
  const Value index = call.arguments[1];
  if (index.is_fixnum()) {
    const auto count = static_cast<std::size_t>(index.as_fixnum());
    const auto cell = skip_cells(call.context, call.arguments[0], count);
    if (cell && cell->is_pair()) return *cell;
  }
  reject_index(call, 1, checked_length(call, 0));
}

Value find_equal(const Call& call) {
  const Value wanted = call.arguments[0];
  if (!wanted.is_pointer() && !wanted.is_builtin()) {
    return find_cell(call, 1, [&](Value element) { return element == wanted; });
  }
  return find_cell(call, 1, [&](Value element) { return equal(call.context, wanted, element); });
}

Value make_range(Context& context, Value start, Value end, Value step) {
  if (start.is_fixnum() && end.is_fixnum() && step.is_fixnum()) {
    return fixnum_range(context, start.as_fixnum(), end.as_fixnum(), step.as_fixnum());
  }
  // An estimate of the length refuses a hopeless range at once.
  const double length = to_double(divide(context, subtract(context, end, start), step));
  if (length > static_cast<double>(context.heap.limit())) context.heap.refuse();

  const auto before_end =
      sign_of(step) > 0 ? std::partial_ordering::less : std::partial_ordering::greater;
  ListBuilder list(context.heap);
  for (Value n = start; compare_numbers(context, n, end) == before_end; n = add(context, n, step)) {
    context.charge(2);
    list.add(n);
  }
  return list.finish();
}

Value range_of_arguments(const Call& call) {
  const Builtin::Arguments given = call.arguments;
  const Value step = given.size() == 3 ? given[2] : Value::fixnum(1);
  if (sign_of(step) == 0) call.reject(2, "a non-zero number");
  if (given.size() == 1) return make_range(call.context, Value::fixnum(0), given[0], step);
  return make_range(call.context, given[0], given[1], step);
}

}  // namespace pupil
