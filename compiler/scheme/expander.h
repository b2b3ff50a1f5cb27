#pragma once

#include <vector>

#include "compiler/scheme/budget.h"

namespace pupil::scheme {

// Rewrites one use of a macro. The user's forms go into the result as they are, and whatever the
// template adds takes the position of the use, so that every error points at the user's code.
class Expander {
 public:
  Expander(Arena& arena, Scopes& scopes, Budget& budget)
      : arena_(arena), scopes_(scopes), budget_(budget) {}

  // Throws a Diagnostic if no rule matches.
  const Syntax& expand(const Macro& macro, const Syntax& use);

 private:
  // What a pattern variable stands for: one form, or under an ellipsis `size` smaller matches. When
  // those are single forms that lie side by side in the use, `run` points at them there.
  struct Match {
    const Syntax* form = nullptr;
    const Match* parts = nullptr;
    const Syntax* const* run = nullptr;
    std::size_t size = 0;

    Match operator[](std::size_t index) const {
      return run != nullptr ? Match{run[index]} : parts[index];
    }
  };

  bool match(const Pattern& pattern, const Syntax& form);
  bool match_sequence(const Pattern& pattern, const Syntax& form);
  bool match_each(std::span<const Pattern> patterns, SyntaxSpan forms);
  bool match_repeated(const Pattern& pattern, SyntaxSpan forms);
  const Syntax& rest_of(const Syntax& form, std::size_t skipped);

  const Syntax& build(const Template& result);
  const Syntax& build_sequence(const Template& result);
  void push(const Template& part);
  void push_all(SyntaxSpan forms);
  const Syntax& introduce(const Template& name);
  Syntax& new_node(Syntax::Kind kind);

  Arena& arena_;
  Scopes& scopes_;
  Budget& budget_;

  // For the current expansion.
  const Syntax* use_ = nullptr;
  Budget::Suspect expansion_;
  std::vector<Match> slots_;
  std::vector<const Syntax*> introduced_;
  std::vector<const Syntax*> items_;  // of the lists being built, innermost last
};

}  // namespace pupil::scheme
