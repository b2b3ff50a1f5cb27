// What the real languages and their libraries export, whether or not Pupil has it. Nothing lists
// what Pupil lacks: a name or a call is a gap if Pupil refuses it and this table accepts it.
//
// The table is real_names.txt, which tools/real-names/generate writes. It is searched where it
// lies, so it costs nothing until a program has gone wrong. Its lines are sorted, and look like
// these:
//
//     class racket:form
//     pi asl,bsl,racket
//     sort racket:2-2:cache-keys?:key scheme:2-2
//
// After a colon come the least and the most arguments, and then the keywords. The library "scheme"
// stands for R7RS, Chez Scheme, and the common names of MIT Scheme and Guile.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "runtime/language/language.h"

namespace pupil {

// One library's meaning for a name.
struct RealName {
  std::string_view library;
  std::string_view signature;  // as in the table; empty if it is not known

  bool is_form() const { return signature == ":form"; }
  bool accepts(std::size_t argument_count) const;
  bool accepts_keyword(std::string_view keyword) const;
};

// Every library's.
std::vector<RealName> real_meanings(std::string_view name);

// Whether a program in the language has the library's names without asking for them.
bool is_always_open(Language language, std::string_view library);

// What an unbound name would mean to the real implementation of the language. A library that must
// be required counts if the program's `source` names it.
std::optional<RealName> find_real_name(Language language, std::string_view name,
                                       std::string_view source);

}  // namespace pupil
