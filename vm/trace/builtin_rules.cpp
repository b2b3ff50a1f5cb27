#include "vm/trace/builtin_rules.h"

#include <string_view>

#include "runtime/builtins/library.h"

namespace pupil::trace {

BuiltinRules::BuiltinRules(Language language) {
  const LanguageRecord& record = record_of(language);
  const auto add = [&](std::string_view name, BuiltinRule rule) {
    if (const Builtin* builtin = find_builtin(language, name)) {
      rules_.emplace_back(builtin->primary, rule);
    }
  };
  add(record.steps.apply, BuiltinRule::Apply);
  if (record.steps.unfolds_repeats) {
    add("repeats", BuiltinRule::Repeats);
    add("pipe", BuiltinRule::Pipe);
    add("cross", BuiltinRule::Cross);
    add("parallel", BuiltinRule::Parallel);
    add("compose", BuiltinRule::Compose);
    add(">∘", BuiltinRule::ComposeInOrder);
    add("partial", BuiltinRule::Partial);
  }
  if (follows_racket_stepper(record)) {
    add("foldl", BuiltinRule::FoldLeft);
    add("foldr", BuiltinRule::FoldRight);
    add("build-list", BuiltinRule::BuildList);
  }
}

BuiltinRule BuiltinRules::of(Value function) const {
  if (!function.is_builtin()) return BuiltinRule::None;
  const Builtin& builtin = builtin_of(function);
  if (builtin.primitive == Primitive::Map) return BuiltinRule::Map;
  if (builtin.primitive == Primitive::Filter) return BuiltinRule::Filter;
  if (builtin.primitive == Primitive::CallWithValues) return BuiltinRule::CallWithValues;
  for (const auto& [primary, rule] : rules_) {
    if (primary == builtin.primary) return rule;
  }
  return BuiltinRule::None;
}

}  // namespace pupil::trace
