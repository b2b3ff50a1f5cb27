#include "compiler/scheme/syntax_rules.h"

#include <unordered_map>
#include <unordered_set>

#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

bool is_sequence(const Syntax& form) {
  return form.kind == Syntax::Kind::List || form.kind == Syntax::Kind::Vector;
}

class RuleCompiler {
 public:
  RuleCompiler(Arena& arena, Scopes& scopes, Budget& budget, const Syntax& form)
      : arena_(arena), scopes_(scopes), budget_(budget), form_(form) {}

  void set_ellipsis(const Name* name) { ellipsis_ = name; }
  void add_literal(const Syntax& literal) { literals_.insert(name_in(form_, literal)); }

  Rule rule(const Syntax& pattern, const Syntax& result) {
    if (pattern.kind != Syntax::Kind::List || pattern.size == 0) {
      refuse(form_, pattern, "needed a pattern that starts with the macro's name, or with _");
    }
    variables_.clear();
    introduced_.clear();
    slot_count_ = 0;
    // A braced list is evaluated in order, so the counts are final.
    return {sequence_pattern(pattern, 0, true), make_template(result, false), slot_count_,
            static_cast<std::uint32_t>(introduced_.size())};
  }

 private:
  struct Variable {
    std::uint32_t slot;
    std::size_t depth;  // the number of ellipses that it stands under
  };

  // An ellipsis whose template is being compiled.
  struct Repeat {
    std::vector<Template::Driver> drivers;
    std::unordered_map<std::uint32_t, std::uint32_t> item_slots;
  };

  bool is_ellipsis(const Syntax& form) {
    if (!form.is_name() || literals_.contains(form.name)) return false;
    return ellipsis_ != nullptr ? form.name == ellipsis_
                                : scopes_.is_keyword(form, Special::Ellipsis);
  }

  Pattern make_pattern(const Syntax& form, std::size_t depth) {
    const Budget::Level level(budget_, form);
    if (is_sequence(form)) return sequence_pattern(form, depth, false);

    Pattern pattern;
    pattern.source = &form;
    pattern.first_slot = slot_count_;
    if (!form.is_name()) {
      pattern.kind = Pattern::Kind::Datum;
    } else if (literals_.contains(form.name)) {
      pattern.kind = Pattern::Kind::Literal;
    } else if (is_ellipsis(form)) {
      refuse(form_, form, "an ellipsis must follow a pattern, and only once in each list");
    } else if (!scopes_.is_keyword(form, Special::Underscore)) {
      pattern.kind = Pattern::Kind::Variable;
      if (!variables_.emplace(form.name, Variable{slot_count_++, depth}).second) {
        refuse(form_, form,
               "the pattern variable " + std::string(form.name->text) + " appears twice");
      }
    }
    pattern.end_slot = slot_count_;
    return pattern;
  }

  Pattern sequence_pattern(const Syntax& form, std::size_t depth, bool is_whole) {
    Pattern pattern;
    pattern.kind = Pattern::Kind::Sequence;
    pattern.source = &form;
    pattern.first_slot = slot_count_;

    const SyntaxSpan items = form.items().first(form.size - (form.dotted ? 1 : 0));
    std::vector<Pattern> before(is_whole ? 1 : 0);  // the macro's own name matches anything
    std::vector<Pattern> after;
    for (std::size_t i = before.size(); i < items.size(); ++i) {
      if (pattern.repeated == nullptr && i + 1 < items.size() && is_ellipsis(*items[i + 1])) {
        pattern.repeated = arena_.make<Pattern>(make_pattern(*items[i++], depth + 1));
      } else {
        (pattern.repeated == nullptr ? before : after).push_back(make_pattern(*items[i], depth));
      }
    }
    if (form.dotted) pattern.tail = arena_.make<Pattern>(make_pattern(*form.items().back(), depth));
    pattern.before = arena_.copy(before);
    pattern.after = arena_.copy(after);
    pattern.end_slot = slot_count_;
    return pattern;
  }

  // Within (... template), which is `escaped`, an ellipsis is an ordinary name.
  Template make_template(const Syntax& form, bool escaped) {
    const Budget::Level level(budget_, form);
    if (form.is_name()) return name_template(form, escaped);
    if (!is_sequence(form) || form.size == 0) return {Template::Kind::Datum, &form};
    if (!escaped && form.is_list() && form.size == 2 && is_ellipsis(form[0])) {
      return make_template(form[1], true);
    }

    const std::size_t count = form.size - (form.dotted ? 1 : 0);
    std::vector<Template> parts;
    for (std::size_t i = 0; i < form.size;) {
      const Syntax& item = form[i++];
      std::size_t ellipses = 0;
      for (; !escaped && i < count && is_ellipsis(form[i]); ++i) ++ellipses;
      parts.push_back(repeated_template(item, ellipses, escaped));
    }
    return {Template::Kind::Sequence, &form, 0, arena_.copy(parts)};
  }

  Template repeated_template(const Syntax& form, std::size_t ellipses, bool escaped) {
    if (ellipses == 0) return make_template(form, escaped);
    const Budget::Level level(budget_, form);
    repeats_.emplace_back();
    const Template part = repeated_template(form, ellipses - 1, escaped);
    const std::span<const Template::Driver> drivers = arena_.copy(repeats_.back().drivers);
    repeats_.pop_back();
    if (drivers.empty()) {
      refuse(form_, form, "this is followed by an ellipsis, but has no pattern variable to repeat");
    }
    return {Template::Kind::Repeat, &form, 0, arena_.copy({part}), drivers};
  }

  Template name_template(const Syntax& form, bool escaped) {
    const auto found = variables_.find(form.name);
    if (found == variables_.end()) {
      if (!escaped && is_ellipsis(form)) refuse(form_, form, "an ellipsis must follow a template");
      const auto next = static_cast<std::uint32_t>(introduced_.size());
      return {Template::Kind::Introduced, &form,
              introduced_.emplace(form.name, next).first->second};
    }

    const Variable variable = found->second;
    if (variable.depth > repeats_.size()) {
      refuse(form_, form,
             "the pattern variable " + std::string(form.name->text) +
                 " needs as many ellipses after it as it has in the pattern");
    }
    // A variable under more ellipses than it needs is repeated by the innermost ones.
    std::uint32_t slot = variable.slot;
    for (Repeat& repeat : std::span(repeats_).last(variable.depth)) {
      const auto [entry, is_new] = repeat.item_slots.emplace(slot, slot_count_);
      if (is_new) repeat.drivers.push_back({slot, slot_count_++});
      slot = entry->second;
    }
    return {Template::Kind::Variable, &form, slot};
  }

  Arena& arena_;
  Scopes& scopes_;
  Budget& budget_;
  const Syntax& form_;
  const Name* ellipsis_ = nullptr;  // if the macro chose its own
  std::unordered_set<const Name*> literals_;

  // For the current rule.
  std::unordered_map<const Name*, Variable> variables_;
  std::unordered_map<const Name*, std::uint32_t> introduced_;
  std::vector<Repeat> repeats_;  // outermost first
  std::uint32_t slot_count_ = 0;
};

}  // namespace

std::span<const Rule> compile_syntax_rules(Arena& arena, Scopes& scopes, Budget& budget,
                                           const Syntax& form, const Syntax& transformer) {
  if (!transformer.is_list() || transformer.size == 0 ||
      !scopes.is_keyword(transformer[0], Special::SyntaxRules)) {
    refuse(form, transformer,
           "needed (syntax-rules ...) here; Pupil lacks syntax-case and other kinds of macro");
  }
  const Keyword& keyword = *scopes.resolve(transformer[0].name).meaning.keyword;
  check_shape(transformer, keyword);

  RuleCompiler compiler(arena, scopes, budget, transformer);
  SyntaxSpan rest = transformer.items().subspan(1);
  if (rest[0]->is_name() && rest.size() > 1) {
    compiler.set_ellipsis(rest[0]->name);
    rest = rest.subspan(1);
  }
  if (!rest[0]->is_list()) refuse_shape(transformer, *rest[0], keyword.usage);
  budget.charge(transformer, rest[0]->size * Budget::node);
  for (const Syntax* literal : rest[0]->items()) compiler.add_literal(*literal);

  std::vector<Rule> rules;
  for (const Syntax* rule : rest.subspan(1)) {
    if (!rule->is_list() || rule->size != 2) {
      refuse(transformer, *rule, "needed a rule of the form [pattern template]");
    }
    rules.push_back(compiler.rule((*rule)[0], (*rule)[1]));
  }
  return arena.copy(rules);
}

std::span<const Rule> compile_single_rule(Arena& arena, Scopes& scopes, Budget& budget,
                                          const Syntax& form) {
  return arena.copy({RuleCompiler(arena, scopes, budget, form).rule(form[1], form[2])});
}

}  // namespace pupil::scheme
