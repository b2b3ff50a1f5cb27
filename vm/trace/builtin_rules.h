// Which built-ins have a step of their own, in place of going straight to their result.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/builtins/builtin.h"
#include "runtime/language/language.h"

namespace pupil::trace {

enum class BuiltinRule : std::uint8_t {
  None,
  Map,
  Filter,
  Apply,
  CallWithValues,
  Repeats,
  Pipe,
  Cross,
  Parallel,
  FoldLeft,
  FoldRight,
  BuildList,
  // These make a function that remembers the call, and the rule is for calls of that function.
  Compose,
  ComposeInOrder,
  Partial,
};

constexpr bool makes_function(BuiltinRule rule) { return rule >= BuiltinRule::Compose; }

// The languages that come in levels take the steps that Racket's stepper takes.
inline bool follows_racket_stepper(const LanguageRecord& language) { return language.level != 0; }

// A rule belongs to a built-in of the language, by whichever name a program reaches it.
class BuiltinRules {
 public:
  explicit BuiltinRules(Language language);

  BuiltinRule of(Value function) const;

 private:
  std::vector<std::pair<std::uint16_t, BuiltinRule>> rules_;  // by Builtin::primary
};

}  // namespace pupil::trace
