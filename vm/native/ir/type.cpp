#include "vm/native/ir/type.h"

#include <array>
#include <bit>
#include <string_view>

#include "runtime/numbers/number.h"

namespace pupil::native::ir {
namespace {

constexpr auto member_names =
    std::to_array<std::string_view>({"fixnum",       "float",     "fraction",
                                     "heap-number",  "pair",      "null",
                                     "false",        "true",      "character",
                                     "symbol",       "undefined", "builtin",
                                     "closure",      "vector",    "text",
                                     "variable-box", "box",       "structure",
                                     "values",       "promise",   "other-immediate",
                                     "other-object"});
static_assert(std::ssize(member_names) == std::popcount(types::any.bits));

Type classify_object(Value object) {
  switch (header_of(object).kind()) {
    case Kind::Vector: return types::vector;
    case Kind::Text: return types::text;
    case Kind::VariableBox: return types::variable_box;
    case Kind::Box: return types::box;
    case Kind::Structure: return types::structure;
    case Kind::Values: return types::values;
    case Kind::Promise: return types::promise;
    default: return is_number(object) ? types::heap_number : types::other_object;
  }
}

Type classify_special(Value value) {
  if (value.is_null()) return types::null;
  if (value.is_symbol()) return types::symbol;
  if (value.is_boolean()) return value.is_false() ? types::false_value : types::true_value;
  if (value.is_character()) return types::character;
  if (value.is_builtin()) return types::builtin;
  return value.is_undefined() ? types::undefined : types::other_immediate;
}

}  // namespace

Type classify(Value value) {
  switch (value.tag()) {
    case Tag::Fixnum: return types::fixnum;
    case Tag::Pair: return types::pair;
    case Tag::Closure: return types::closure;
    case Tag::Object: return classify_object(value);
    case Tag::Fraction: return types::small_fraction;
    case Tag::Float: return types::small_float;
    default: return classify_special(value);
  }
}

std::string name_of(Type type) {
  if (type == types::any) return "any";
  if (type.is_empty()) return "nothing";
  if (type == types::number) return "number";
  if (std::popcount(type.bits) > std::ssize(member_names) / 2) {
    return "not " + name_of(types::any.without(type));
  }
  std::string name;
  for (std::size_t i = 0; i < member_names.size(); ++i) {
    if ((type.bits >> i & 1) == 0) continue;
    if (!name.empty()) name += '|';
    name += member_names[i];
  }
  return name;
}

}  // namespace pupil::native::ir
