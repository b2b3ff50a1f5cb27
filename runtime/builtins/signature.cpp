#include "runtime/builtins/signature.h"

namespace pupil::signature {

std::optional<Value> find_keyword(const Context& context, Value keywords, std::string_view name) {
  for (; keywords.is_pair(); keywords = keywords.cdr().cdr()) {
    if (context.symbols.name(keywords.car()) == name) return keywords.cdr().car();
  }
  return std::nullopt;
}

}  // namespace pupil::signature
