// The patterns of `match`, parsed into a few basic kinds. A list, a vector, a box or a structure
// is a test of its type, and then a pattern for each part.
#pragma once

#include "compiler/scheme/derived/rewriter.h"

namespace pupil::scheme {

struct MatchPattern {
  enum class Kind : std::uint8_t {
    All,       // each of `parts` matches; with none, anything does
    Any,       // one of `parts` matches, and all of them bind the same variables
    Not,       // `parts[0]` does not match
    Variable,  // `syntax` is its name
    Test,      // the call (`syntax` value `arguments` ...) is true
    View,      // the result of that call matches `parts[0]`
    Repeat,    // a run of at least `least` elements match `parts[0]`, and what follows `parts[1]`
    Member,    // some element matches `parts[0]`, and the list of the others `parts[1]`
  };

  Kind kind = Kind::All;
  const Syntax* syntax = nullptr;
  std::vector<MatchPattern> parts = {};
  Forms arguments = {};
  bool has_effects = false;  // a View calls the program's own function
  std::int64_t least = 0;
  // For a Repeat: the length of the proper list that must follow, or -1 if that is not fixed.
  std::int64_t following = -1;

  bool is_wildcard() const { return kind == Kind::All && parts.empty(); }
};

// Throws a Diagnostic.
MatchPattern parse_pattern(Rewriter& rewriter, const Syntax& pattern);

// The names that it binds, each once, in order.
Forms variables_of(const MatchPattern& pattern);

}  // namespace pupil::scheme
