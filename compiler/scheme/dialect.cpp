#include "compiler/scheme/dialect.h"

#include "compiler/htdp/levels.h"

namespace pupil::scheme {
namespace {

Meaning built_in_meaning(Language language, const Name& name, bool is_being_defined) {
  if (const Keyword* keyword = find_keyword(language, name)) return {.keyword = keyword};
  return {.builtin = (is_being_defined ? find_standard_builtin : find_builtin)(language, name)};
}

constexpr Dialect standard_dialect = {built_in_meaning, names_in};

}  // namespace

const Dialect& dialect_of(Language language) {
  return record_of(language).level != 0 ? htdp::dialect : standard_dialect;
}

}  // namespace pupil::scheme
