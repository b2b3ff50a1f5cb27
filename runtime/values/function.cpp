#include "runtime/values/function.h"

#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/values/objects.h"

namespace pupil {

bool accepts_arguments(Value function, std::size_t count) {
  if (function.is_closure()) return routine_of(function).arity.accepts(count);
  if (function.is_builtin()) return builtin_of(function).arity.accepts(count);
  const std::span<Value> fields = fields_of(function);
  switch (header_of(function).kind()) {
    case Kind::Bound: return builtin_of(fields[0]).arity.accepts(fields.size() - 1 + count);
    case Kind::Cases:
      return std::any_of(fields.begin(), fields.end(),
                         [&](Value closure) { return accepts_arguments(closure, count); });
    default: return true;
  }
}

std::string_view function_name(Value function) {
  if (function.is_closure()) return routine_of(function).name;
  if (function.is_builtin()) return builtin_of(function).name;
  if (has_kind(function, Kind::Cases) && !fields_of(function).empty()) {
    return function_name(fields_of(function)[0]);
  }
  return {};
}

}  // namespace pupil
