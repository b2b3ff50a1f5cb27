#include "compiler/scheme/expander.h"

#include <bit>

#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

bool same_atom(const Syntax& left, const Syntax& right) {
  if (left.kind != right.kind) return false;
  switch (left.kind) {
    case Syntax::Kind::Exact:
    case Syntax::Kind::Text:
    case Syntax::Kind::Keyword:
    case Syntax::Kind::Opaque: return left.text() == right.text();
    case Syntax::Kind::Float:
      return std::bit_cast<std::uint64_t>(left.real) == std::bit_cast<std::uint64_t>(right.real);
    default: return left.integer == right.integer;
  }
}

}  // namespace

const Syntax& Expander::expand(const Macro& macro, const Syntax& use) {
  const Alias* head = alias_of(use[0].name);
  use_ = &use;
  expansion_ = {head != nullptr ? head->written : &macro, &macro,
                head != nullptr ? head->generation + 1 : 1, use.position};
  budget_.note_expansion(use, expansion_);

  for (const Rule& rule : macro.rules) {
    if (slots_.size() < rule.slot_count) slots_.resize(rule.slot_count);
    if (!match(rule.pattern, use)) continue;
    budget_.charge(use, Budget::node + rule.introduced_count);
    introduced_.assign(rule.introduced_count, nullptr);
    items_.clear();
    return build(rule.result);
  }
  refuse(use, "bad syntax; no rule of this macro matches");
}

bool Expander::match(const Pattern& pattern, const Syntax& form) {
  budget_.charge(form, 1);
  switch (pattern.kind) {
    case Pattern::Kind::Wildcard: return true;
    case Pattern::Kind::Variable: slots_[pattern.first_slot] = {&form}; return true;
    case Pattern::Kind::Literal:
      return form.is_name() &&
             scopes_.mean_the_same(form.name, pattern.source->name, expansion_.macro->scope);
    case Pattern::Kind::Datum: return same_atom(*pattern.source, form);
    case Pattern::Kind::Sequence: return match_sequence(pattern, form);
  }
  return false;
}

bool Expander::match_sequence(const Pattern& pattern, const Syntax& form) {
  const std::size_t fixed = pattern.before.size() + pattern.after.size();
  if (form.kind != pattern.source->kind) {
    // Any other datum is an improper list with no elements, which (x ... . tail) matches.
    return fixed == 0 && pattern.tail != nullptr && match_repeated(*pattern.repeated, {}) &&
           match(*pattern.tail, form);
  }

  const SyntaxSpan items = form.items().first(form.size - (form.dotted ? 1 : 0));
  if (items.size() < fixed) return false;
  if (pattern.tail == nullptr) {
    if (form.dotted || (pattern.repeated == nullptr && items.size() > fixed)) return false;
  }
  if (!match_each(pattern.before, items)) return false;
  if (pattern.repeated != nullptr &&
      !(match_each(pattern.after, items.last(pattern.after.size())) &&
        match_repeated(*pattern.repeated,
                       items.subspan(pattern.before.size(), items.size() - fixed)))) {
    return false;
  }
  return pattern.tail == nullptr ||
         match(*pattern.tail, rest_of(form, pattern.repeated != nullptr ? items.size() : fixed));
}

bool Expander::match_each(std::span<const Pattern> patterns, SyntaxSpan forms) {
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!match(patterns[i], *forms[i])) return false;
  }
  return true;
}

bool Expander::match_repeated(const Pattern& pattern, SyntaxSpan forms) {
  if (pattern.kind == Pattern::Kind::Variable) {
    slots_[pattern.first_slot] = {.run = forms.data(), .size = forms.size()};
    return true;
  }

  // A table with one row for each variable, and one column for each form.
  const std::size_t rows = pattern.end_slot - pattern.first_slot;
  budget_.charge(*use_, static_cast<std::int64_t>(rows * (forms.size() + 1)) * Budget::node / 2);
  const std::span<Match> table = arena_.array<Match>(rows * forms.size());
  for (std::size_t column = 0; column < forms.size(); ++column) {
    if (!match(pattern, *forms[column])) return false;
    for (std::size_t row = 0; row < rows; ++row) {
      table[row * forms.size() + column] = slots_[pattern.first_slot + row];
    }
  }
  for (std::size_t row = 0; row < rows; ++row) {
    slots_[pattern.first_slot + row] = {.parts = table.data() + row * forms.size(),
                                        .size = forms.size()};
  }
  return true;
}

const Syntax& Expander::rest_of(const Syntax& form, std::size_t skipped) {
  if (form.dotted && skipped + 1 == form.size) return form[skipped];
  budget_.charge(form, Budget::node);
  Syntax& rest = *arena_.make<Syntax>(form);
  rest.children += skipped;
  rest.size -= static_cast<std::uint32_t>(skipped);
  return rest;
}

const Syntax& Expander::build(const Template& result) {
  switch (result.kind) {
    case Template::Kind::Variable: return *slots_[result.index].form;
    case Template::Kind::Introduced: return introduce(result);
    case Template::Kind::Sequence: return build_sequence(result);
    default: return *result.source;
  }
}

const Syntax& Expander::build_sequence(const Template& result) {
  const std::size_t first = items_.size();
  bool dotted = result.source->dotted;
  for (const Template& part : result.parts) push(part);
  if (dotted) {
    const Syntax& tail = *items_.back();
    if (items_.size() == first + 1) {
      items_.pop_back();
      return tail;
    }
    if (tail.kind == Syntax::Kind::List) {
      items_.pop_back();
      push_all(tail.items());
      dotted = tail.dotted;
    }
  }

  Syntax& node = new_node(result.source->kind);
  node.dotted = dotted;
  node.bracket = result.source->bracket;
  node.size = static_cast<std::uint32_t>(items_.size() - first);
  node.children = arena_.copy(items_.data() + first, node.size).data();
  items_.resize(first);
  return node;
}

void Expander::push(const Template& part) {
  budget_.charge(*use_, 1);
  if (part.kind != Template::Kind::Repeat) {
    const Syntax& item = build(part);
    items_.push_back(&item);
    return;
  }

  const Match leader = slots_[part.drivers[0].items];
  if (part.parts[0].kind == Template::Kind::Variable && leader.run != nullptr) {
    push_all({leader.run, leader.size});
    return;
  }
  for (const Template::Driver& driver : part.drivers) {
    if (slots_[driver.items].size != leader.size) {
      refuse(*use_, "the parts that one ellipsis repeats together have different lengths");
    }
  }
  for (std::size_t turn = 0; turn < leader.size; ++turn) {
    for (const Template::Driver& driver : part.drivers) {
      slots_[driver.item] = slots_[driver.items][turn];
    }
    push(part.parts[0]);
  }
}

void Expander::push_all(SyntaxSpan forms) {
  budget_.charge(*use_, std::ssize(forms));
  items_.insert(items_.end(), forms.begin(), forms.end());
}

const Syntax& Expander::introduce(const Template& name) {
  const Syntax*& made = introduced_[name.index];
  if (made == nullptr) {
    budget_.charge(*use_, Budget::node);
    Name* original = name.source->name;
    Syntax& node = new_node(Syntax::Kind::Name);
    node.name = arena_.make<Alias>(Name{original->text, original->hash, original}, expansion_.macro,
                                   expansion_.written, expansion_.generation);
    made = &node;
  }
  return *made;
}

Syntax& Expander::new_node(Syntax::Kind kind) {
  budget_.charge(*use_, Budget::node);
  Syntax& node = *arena_.make<Syntax>();
  node.kind = kind;
  node.position = use_->position;
  node.begin = use_->begin;
  node.end = use_->end;
  return node;
}

}  // namespace pupil::scheme
