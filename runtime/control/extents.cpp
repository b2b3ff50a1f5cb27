#include "runtime/control/extents.h"

#include <vector>

namespace pupil {
namespace {

// A program's own parameter is known by the Box of its outermost value. A built-in one has such a
// Box among State::parameters, once it has been set.
Value* find_parameter(Context& context, Value key) {
  std::uint64_t steps = 0;
  Extent extent = current_extent(context);
  for (; extent && (extent.role() != Extent::Role::Binding || extent.first() != key); ++steps) {
    extent = extent.outer();
  }
  context.charge(steps / 8);
  if (extent) return payload_of(extent.second());
  if (has_kind(key, Kind::Box)) return payload_of(key);
  for (Value rest = context.state.parameters; rest.is_pair(); rest = rest.cdr()) {
    if (rest.car().car() == key) return &rest.car().cdr();
  }
  return nullptr;
}

}  // namespace

Extent Extent::make(Heap& heap, Role role, Value first, Value second, Extent outer) {
  return Extent(make_object(
      heap, Kind::Extent,
      {Value::fixnum(static_cast<std::int64_t>(role)), first, second, outer.value(),
       Value::fixnum(outer.depth() + 1), outer.prompt().value(), Value::boolean(false)}));
}

Extent enter_extent(Context& context, Extent::Role role, Value first, Value second) {
  const Extent entered = Extent::make(context.heap, role, first, second, current_extent(context));
  context.state.extents = entered.value();
  return entered;
}

void leave_extent(Context& context) {
  if (const Extent left = current_extent(context)) context.state.extents = left.outer().value();
}

std::optional<Extent> find_prompt(Context& context, Extent chain, Value tag) {
  Extent prompt = chain.prompt();
  for (; prompt && prompt.first() != tag; prompt = prompt.outer().prompt()) context.charge(1);
  return prompt || tag == default_tag ? std::optional(prompt) : std::nullopt;
}

Extent graft(Context& context, Extent chain, Extent from, Extent onto) {
  if (from == onto) return chain;
  std::vector<Extent> inner;
  for (; chain != from; chain = chain.outer()) inner.push_back(chain);
  context.charge(inner.size());
  for (auto extent = inner.rbegin(); extent != inner.rend(); ++extent) {
    onto = Extent::make(context.heap, extent->role(), extent->first(), extent->second(), onto);
    onto.set_continuation(extent->continuation());
  }
  return onto;
}

std::optional<Value> parameter_value(Context& context, Value key) {
  const Value* place = find_parameter(context, key);
  return place != nullptr && !place->is_undefined() ? std::optional(*place) : std::nullopt;
}

void set_parameter(Context& context, Value key, Value value) {
  Heap& heap = context.heap;
  if (Value* place = find_parameter(context, key)) return heap.store(*place, value);
  context.state.parameters = make_pair(heap, make_pair(heap, key, value), context.state.parameters);
}

void bind_parameter(Context& context, Value key, Value value) {
  enter_extent(context, Extent::Role::Binding, key, make_object(context.heap, Kind::Box, {value}));
}

}  // namespace pupil
