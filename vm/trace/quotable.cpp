#include "vm/trace/quotable.h"

#include <vector>

#include "runtime/numbers/number.h"
#include "runtime/values/parts.h"

namespace pupil::trace {
namespace {

bool is_quotable_atom(Value value) {
  return is_number(value) || value.is_symbol() || value.is_null() || value.is_boolean() ||
         value.is_character() || value.is_keyword() || is_text(value) || is_bytes(value);
}

}  // namespace

Quoting quoting_of(const Context& context, Value value) {
  image::Unlimited budget;
  Parts parts(context, budget);
  std::vector<Value> waiting;
  for (std::size_t visited = 0; visited + waiting.size() < limits::step_size; ++visited) {
    if (value.is_pair()) {
      waiting.push_back(value.cdr());
      value = value.car();
      continue;
    }
    if (has_notation(value) &&
        notation_of(context, value).expression == pupil::Notation::Expression::Quoted) {
      const std::span<const Value> elements = parts.of(value);
      if (elements.size() >= limits::step_size) break;
      waiting.insert(waiting.end(), elements.begin(), elements.end());
    } else if (!is_quotable_atom(value)) {
      return Quoting::Impossible;
    }
    if (waiting.empty()) return Quoting::Possible;
    value = waiting.back();
    waiting.pop_back();
  }
  return Quoting::Endless;
}

}  // namespace pupil::trace
