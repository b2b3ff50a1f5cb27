#include "tools/design/variations.h"

#include "runtime/builtins/library.h"
#include "runtime/numbers/arithmetic.h"
#include "vm/trace/executor.h"

namespace pupil::design {
namespace {

// Deeper lists are left as they are.
constexpr int deepest = 4;

Value call_builtin(Machine& machine, std::string_view name,
                   std::initializer_list<Value> arguments) {
  const Builtin& builtin = Library::instance().get(Vocabulary::Csc104, name);
  return builtin.call(machine, builtin, {arguments.begin(), arguments.size()});
}

Value vary_number(Machine& machine, Value number, int way) {
  constexpr std::array<std::int64_t, variation_count> distances = {1, 2, 5};
  const std::int64_t distance = distances[static_cast<std::size_t>(way)];
  return add(machine, number, Value::fixnum(sign_of(number) < 0 ? -distance : distance));
}

Value vary_text(Machine& machine, std::u32string_view text, int way) {
  std::u32string varied(text.rbegin(), text.rend());
  if (way == 0 && !varied.empty()) varied[0] = varied[0] == U'q' ? U'z' : U'q';
  if (way == 1) varied = std::u32string(text) + U"s";
  if (way == 2) varied = U"re" + varied;
  return make_text(machine.heap, varied);
}

// The new part is lopsided, so that the picture loses whatever symmetry it had.
Value vary_picture(Machine& machine, Value picture, int way) {
  const Value mark = call_builtin(machine, "solid-triangle", {Value::fixnum(5 + 2 * way)});
  return call_builtin(machine, way == 1 ? "above-left" : "beside-top", {picture, mark});
}

std::optional<Value> vary_within(Machine& machine, Value value, int way, int depth) {
  if (is_number(value)) return vary_number(machine, value, way);
  if (is_text(value)) return vary_text(machine, text_of(value), way);
  if (is_picture(value)) return vary_picture(machine, value, way);
  if (value.is_boolean())
    return way == 0 ? std::optional(Value::boolean(value.is_false())) : std::nullopt;

  std::optional<std::vector<Value>> elements = trace::elements_of(value);
  if (!elements || elements->empty() || depth == deepest) return std::nullopt;
  machine.charge(elements->size());
  if (way == variation_count - 1 && depth == 0) elements->push_back(elements->front());
  for (Value& element : *elements) {
    element = vary_within(machine, element, way, depth + 1).value_or(element);
  }
  return make_list(machine.heap, *elements);
}

}  // namespace

std::optional<Value> vary(Machine& machine, Value value, int way) {
  return vary_within(machine, value, way, 0);
}

}  // namespace pupil::design
