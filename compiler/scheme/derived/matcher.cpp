#include "compiler/scheme/derived/matcher.h"

namespace pupil::scheme {

void Matcher::match(const MatchPattern& pattern, const Syntax& value) {
  using Kind = MatchPattern::Kind;
  const auto call = [&]() -> const Syntax& {
    return rewriter_.fill("($0 $1 $2)", {*pattern.syntax, value, pattern.arguments});
  };
  if (pattern.is_wildcard()) return;
  switch (pattern.kind) {
    case Kind::Variable: return bind_variable(*pattern.syntax, value);
    case Kind::Test: return require(call());
    case Kind::View: return match(pattern.parts[0], pattern.has_effects ? named(call()) : call());
    case Kind::Any: return match_any(pattern, named(value));
    case Kind::Repeat: return match_repeat(pattern, named(value));
    case Kind::Member: return match_member(pattern, value);
    case Kind::Not:
      return require(attempt(pattern.parts[0], named(value), rewriter_.boolean(false),
                             rewriter_.boolean(true), true));
    case Kind::All: {
      const Syntax& whole = named(value);
      for (const MatchPattern& part : pattern.parts) match(part, whole);
    }
  }
}

void Matcher::require(const Syntax& condition) {
  steps_.emplace_back([ this, &condition, &failure = *failure_ ](const Syntax& rest) -> auto& {
    return rewriter_.fill("(if $0 $1 $2)", {condition, rest, failure});
  });
}

const Syntax& Matcher::finish(const Syntax& success) const {
  const Syntax* code = &success;
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) code = &(*step)(*code);
  return *code;
}

void Matcher::bind(const Syntax& name, const Syntax& value) {
  steps_.emplace_back([ this, &name, &value ](const Syntax& rest) -> auto& {
    return rewriter_.fill("(let ([$0 $1]) $2)", {name, value, rest});
  });
}

// A variable that appears again must have an equal value.
void Matcher::bind_variable(const Syntax& name, const Syntax& value) {
  const auto is_it = [&](const Syntax* other) { return other->name == name.name; };
  if (std::any_of(bound_.begin(), bound_.end(), is_it)) {
    return require(rewriter_.fill("(equal? $0 $1)", {name, value}));
  }
  bound_.push_back(&name);
  bind(name, value);
}

const Syntax& Matcher::named(const Syntax& value) {
  if (value.is_name()) return value;
  const Syntax& name = rewriter_.fresh("part");
  bind(name, value);
  return name;
}

Forms Matcher::fresh_names(const Forms& like) {
  Forms names;
  for (const Syntax* name : like) names.push_back(&rewriter_.fresh(name->name->text));
  return names;
}

// The code for a match of its own, within this one.
const Syntax& Matcher::attempt(const MatchPattern& pattern, const Syntax& value,
                               const Syntax& success, const Syntax& failure, bool sees_bound) {
  Matcher inner(rewriter_, failure);
  if (sees_bound) inner.bound_ = bound_;
  inner.match(pattern, value);
  return inner.finish(success);
}

// The first alternative that matches is final, whatever fails after it.
void Matcher::match_any(const MatchPattern& pattern, const Syntax& value) {
  const Forms variables = variables_of(pattern);
  const Syntax& matched = rewriter_.fresh("matched");
  const Syntax& success = rewriter_.fill("($0 $1)", {matched, variables});
  const Syntax* code = failure_;
  for (auto part = pattern.parts.rbegin(); part != pattern.parts.rend(); ++part) {
    const Syntax& next = rewriter_.fresh("next");
    code = &rewriter_.fill(
        "(let ([$0 (lambda () $1)]) $2)",
        {next, *code, attempt(*part, value, success, rewriter_.fill("($0)", {next}), true)});
  }
  steps_.emplace_back([ this, &matched, variables, code ](const Syntax& rest) -> auto& {
    return rewriter_.fill("(let ([$0 (lambda ($1) $2)]) $3)", {matched, variables, rest, *code});
  });
  bound_.insert(bound_.end(), variables.begin(), variables.end());
}

void Matcher::match_repeat(const MatchPattern& pattern, const Syntax& list) {
  const MatchPattern& element = pattern.parts[0];
  const bool takes_any = element.is_wildcard() || element.kind == MatchPattern::Kind::Variable;
  if (takes_any && pattern.following == 0) {
    require(rewriter_.fill("(list? $0)", {list}));
    if (pattern.least > 0) {
      require(rewriter_.fill("(>= (length $0) $1)", {list, rewriter_.integer(pattern.least)}));
    }
    return match(element, list);
  }

  // The loop gathers each variable's values, last first. `ahead` is as far in front of `left` as
  // the elements that must follow are long, and `back` gives up the last element that was taken.
  const bool is_fixed = pattern.following >= 0;
  const Syntax* first_ahead = &list;
  for (std::int64_t i = 0; i < pattern.following; ++i) {
    require(rewriter_.fill("(pair? $0)", {*first_ahead}));
    first_ahead = &named(rewriter_.fill("(cdr $0)", {*first_ahead}));
  }
  const Forms variables = variables_of(element);
  const Forms gathered = fresh_names(variables);
  const Syntax& left = rewriter_.fresh("left");
  const Syntax& count = rewriter_.fresh("count");
  const Syntax& ahead = rewriter_.fresh(is_fixed ? "ahead" : "back");
  const Syntax& loop = rewriter_.fresh("repeat");
  const Syntax& stop = rewriter_.fresh("stop");
  Forms bindings = {&rewriter_.fill("[$0 $1]", {left, list}), &rewriter_.fill("[$0 0]", {count}),
                    &rewriter_.fill(is_fixed ? "[$0 $1]" : "[$0 (lambda () $2)]",
                                    {ahead, *first_ahead, *failure_})};
  Forms turn = {&rewriter_.fill("(cdr $0)", {left}), &rewriter_.fill("(+ $0 1)", {count}),
                is_fixed ? &rewriter_.fill("(cdr $0)", {ahead}) : &stop};
  for (std::size_t i = 0; i < variables.size(); ++i) {
    bindings.push_back(&rewriter_.fill("[$0 '()]", {*gathered[i]}));
    turn.push_back(&rewriter_.fill("(cons $0 $1)", {*variables[i], *gathered[i]}));
  }
  const Syntax& take =
      attempt(element, rewriter_.fill("(car $0)", {left}), rewriter_.fill("($0 $1)", {loop, turn}),
              is_fixed ? *failure_ : rewriter_.fill("($0)", {stop}), false);
  steps_.emplace_back([ =, this, &loop, &stop, &take,
                        &more = is_fixed ? ahead : left ](const Syntax& rest) -> auto& {
    return rewriter_.fill(is_fixed
                              ? "(let $0 ($1) (if (pair? $2) $3 $5))"
                              : "(let $0 ($1) (let ([$4 (lambda () $5)]) (if (pair? $2) $3 ($4))))",
                          {loop, bindings, more, take, stop, rest});
  });

  if (!is_fixed) failure_ = &rewriter_.fill("($0)", {ahead});
  if (pattern.least > 0)
    require(rewriter_.fill("(>= $0 $1)", {count, rewriter_.integer(pattern.least)}));
  match(pattern.parts[1], left);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    bind_variable(*variables[i], rewriter_.fill("(reverse $0)", {*gathered[i]}));
  }
}

// Any failure from here on tries the next element.
void Matcher::match_member(const MatchPattern& pattern, const Syntax& list) {
  const Syntax& loop = rewriter_.fresh("choose");
  const Syntax& passed = rewriter_.fresh("passed");
  const Syntax& left = rewriter_.fresh("left");
  const Syntax& next = rewriter_.fresh("next");
  steps_.emplace_back([&, this, &failure = *failure_ ](const Syntax& rest) -> auto& {
    return rewriter_.fill(
        "(let $0 ([$1 '()] [$2 $3])"
        "  (if (pair? $2) (let ([$4 (lambda () ($0 (cons (car $2) $1) (cdr $2)))]) $5) $6))",
        {loop, passed, left, list, next, rest, failure});
  });
  failure_ = &rewriter_.fill("($0)", {next});
  match(pattern.parts[0], rewriter_.fill("(car $0)", {left}));
  match(pattern.parts[1], rewriter_.fill("(append (reverse $0) (cdr $1))", {passed, left}));
}

}  // namespace pupil::scheme
