// The libraries that `require` can name, in every language.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/syntax.h"
#include "runtime/builtins/builtin.h"

namespace pupil::modules {

// A library exports the names that it lists, and all of its own vocabulary. A listed name that its
// vocabulary lacks means what it does in Scheme.
struct LibraryRecord {
  std::string_view name;
  std::string_view exports = {};  // with spaces between
  std::optional<Vocabulary> vocabulary = {};
  bool lists_all = false;    // the rest of its vocabulary is not its own
  bool has_forms = false;    // the front end has special forms for it alone
  bool is_language = false;  // it exports all that Scheme has, apart from the checks
  bool is_basic = false;     // even the smallest languages can require it
  bool is_for_tests = false;

  // Whether every Scheme program has its names already.
  bool is_part_of_scheme() const { return !vocabulary && !has_forms; }
  // The names that it lists and those of its vocabulary. Some may be names that Pupil lacks.
  std::vector<std::string_view> names() const;
};

std::span<const LibraryRecord> library_records();
// Null if there is none.
const LibraryRecord* find_library(std::string_view name);
// The name that a clause such as (lib "image.rkt" "teachpack" "2htdp") stands for: 2htdp/image.
std::string library_path(const Syntax& clause);

}  // namespace pupil::modules
