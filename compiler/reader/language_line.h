#pragma once

#include <optional>
#include <string>

#include "compiler/reader/lexer.h"

namespace pupil::reading {

// What the top of a file says about its language: in a `#lang` line, DrRacket's header, or an R7RS
// `import`.
struct LanguageLine {
  std::optional<Language> language;
  std::string foreign;         // the language that it names, if Pupil lacks that one
  std::optional<Mark> header;  // what follows `#reader`
  Mark code;                   // where the forms start
};

LanguageLine read_language_line(Compilation& compilation, std::uint32_t file);

}  // namespace pupil::reading
