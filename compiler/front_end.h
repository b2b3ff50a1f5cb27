#pragma once

#include <memory>

#include "compiler/compilation.h"

namespace pupil {

// Lowers one language's syntax to the core tree. It never stops at an error: it reports the error,
// leaves that form out, marks the global that the form would have defined as broken, and goes on.
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;

  // Adds the main file's forms, and those of the files that it requires, to the module. The REPL
  // calls it again for each input, whose forms see the earlier definitions and may replace them.
  virtual void lower_program(const SourceForms& file) = 0;

  // After that: a function of these names with this body, in the main file's top-level scope, for
  // the caller to put in a form. Throws a Diagnostic.
  virtual core::Lambda* lower_function(SyntaxSpan parameters, const Syntax& body) = 0;

  enum class Standing : std::uint8_t {
    Open,         // it has none, or it is imported
    LibraryForm,  // a form that a program is free to define for itself, such as `match`
    Other,
  };
  // After that too: what a name means at the main file's top level.
  virtual Standing standing_of(std::string_view /*name*/) { return Standing::Other; }

  // The names that the language gives a program.
  virtual std::vector<std::string_view> names() const = 0;
};

std::unique_ptr<FrontEnd> make_front_end(Compilation& compilation, Language language);

}  // namespace pupil
