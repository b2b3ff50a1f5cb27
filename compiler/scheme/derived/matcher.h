#pragma once

#include <functional>

#include "compiler/scheme/derived/patterns.h"

namespace pupil::scheme {

// Writes the code that matches values against patterns, as nested tests and bindings.
//
// A failure is a tail call of a local procedure, which the compiler turns into a jump. Only a
// pattern that may have to go back on a choice, as (list a ... b ...) may, makes closures.
class Matcher {
 public:
  // `failure` is the expression to go on with if there is no match. It is repeated, so keep it
  // small.
  Matcher(Rewriter& rewriter, const Syntax& failure) : rewriter_(rewriter), failure_(&failure) {}

  // `value` is an expression, which is evaluated at most once unless it is a name.
  void match(const MatchPattern& pattern, const Syntax& value);
  void require(const Syntax& condition);
  // The whole code, in which `success` sees the patterns' variables.
  const Syntax& finish(const Syntax& success) const;

  // What a failure at this point goes on with.
  const Syntax& failure() const { return *failure_; }

 private:
  // Wraps the code that follows it.
  using Step = std::function<const Syntax&(const Syntax& rest)>;

  void bind(const Syntax& name, const Syntax& value);
  void bind_variable(const Syntax& name, const Syntax& value);
  const Syntax& named(const Syntax& value);
  Forms fresh_names(const Forms& like);
  const Syntax& attempt(const MatchPattern& pattern, const Syntax& value, const Syntax& success,
                        const Syntax& failure, bool sees_bound);

  void match_any(const MatchPattern& pattern, const Syntax& value);
  void match_repeat(const MatchPattern& pattern, const Syntax& list);
  void match_member(const MatchPattern& pattern, const Syntax& list);

  Rewriter& rewriter_;
  const Syntax* failure_;
  std::vector<Step> steps_;
  Forms bound_;
};

}  // namespace pupil::scheme
