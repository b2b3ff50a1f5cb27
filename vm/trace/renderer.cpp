#include "vm/trace/renderer.h"

#include <algorithm>

#include "runtime/builtins/library.h"

namespace pupil::trace {
namespace {

constexpr std::string_view failure_mark = "⌢";

// Each draft settles at least one clash, and a handful settles any that a program really has.
constexpr int max_drafts = 64;

std::string_view closing_bracket(std::string_view opening) {
  if (opening.ends_with('(')) return ")";
  if (opening.ends_with('[')) return "]";
  return opening.ends_with('{') ? "}" : "";
}

}  // namespace

void Renderer::render(const Term& term, std::uint32_t number) {
  number_ = number;
  out_.start_step();
  for (int draft = 0; draft < max_drafts; ++draft) {
    out_.start_draft();
    spliced_ = nullptr;
    depth_ = 0;
    write_term(term);
    if (!out_.needs_another_draft()) return;
  }
  throw TooLarge();
}

void Renderer::write_term(const Term& term) {
  // The call that starts a named `let` has no text of its own, so the whole form takes its marks.
  const Term* call = term.is(Shape::NamedLet) && term.parts.size() == 2 ? &term.parts[1] : nullptr;
  const bool is_next =
      term.doomed_in == number_ || (term.is_unentered_loop() && call->doomed_in == number_);
  const bool is_change = term.made_in == number_ && !within_change_;
  if (!is_next && !is_change) return write_unmarked(term);

  const std::uint32_t begin = out_.start_part();
  within_change_ = within_change_ || is_change;
  write_unmarked(term);
  within_change_ = within_change_ && !is_change;
  if (is_next) step_.next.push_back({begin, out_.offset()});
  if (is_change) step_.changed.push_back({begin, out_.offset()});
}

void Renderer::write_unmarked(const Term& term) {
  switch (term.kind) {
    case Term::Kind::Result: return write_value(*term.value);
    case Term::Kind::Failed: return out_.word(failure_mark);
    case Term::Kind::Application: return write_application(term);
    case Term::Kind::Source: {
      const Environment environment{term.frame->code, term.frame.get(), {}, bound_.size()};
      return write_node({*term.node, environment, &term});
    }
  }
}

void Renderer::write_node(const Site& site) {
  const Node& node = site.node;
  // Only a continuation can come back into the middle of hidden code.
  if (node.is_hidden() && !is_lambda(node.shape)) return out_.word("…");
  switch (node.shape) {
    case Shape::Constant:
      if (!node.text.empty()) return out_.write_global(node.text);
      return write_value(
          executor_.machine().constant(*site.environment.code.unit->unit, node.operand));
    case Shape::NamedConstant:
    case Shape::Global: return out_.write_global(node.text);
    case Shape::Local: return write_local(site);
    case Shape::Assign:
    case Shape::Define:
      out_.open_form(Style::Block, node.shape == Shape::Assign ? "set!" : "define");
      write_children(site, 0);
      return out_.close();
    case Shape::If:
    case Shape::FlatIf:
    case Shape::When:
    case Shape::Unless: return write_conditional(site);
    case Shape::Cond: return write_cond(site);
    case Shape::TestValue: return;
    case Shape::And:
    case Shape::Or:
    case Shape::Begin:
    case Shape::Body: return write_series(site);
    case Shape::Lambda:
    case Shape::Fun: return write_lambda(site);
    case Shape::Call: return write_call(site);
    case Shape::ListOf: return write_list_of(site);
    case Shape::Accumulate:
    case Shape::AccumulateSeveral: return write_accumulate(site);
    case Shape::Let:
    case Shape::LetStar: return write_let(site);
    case Shape::Letrec:
    case Shape::LetrecStar:
    case Shape::NamedLet:
    case Shape::With:
    case Shape::Definitions: return write_recursive_let(site);
    case Shape::Derived:
    case Shape::Opaque: {
      // Only the macro knows which parts its bindings reach, so they count as reaching all.
      const Scope scope(*this);
      bind_all(site, declare(site));
      return write_source({node[1], site.environment}, true, site.part_for(0));
    }
    case Shape::Word:
    case Shape::Group: return write_source(site, false);
  }
}

void Renderer::write_child(const Site& site, std::size_t child) {
  // The writer limits the depth of brackets, but a body is written without any.
  if (++depth_ > limits::expression_depth) throw TooLarge();
  const Term* part = site.part_for(child);
  part != nullptr ? write_term(*part) : write_node({site.node[child], site.environment});
  --depth_;
}

void Renderer::write_children(const Site& site, std::size_t first) {
  for (std::size_t child = first; child < site.node.children.size(); ++child) {
    write_child(site, child);
  }
}

void Renderer::write_local(const Site& site) {
  const Environment& environment = site.environment;
  const std::uint32_t variable = site.node.operand;
  for (std::size_t index = bound_.size(); index > environment.first_bound; --index) {
    const Bound& bound = bound_[index - 1];
    if (bound.variable == variable) return out_.write_reference(bound.binder);
  }

  Value held = Value::undefined();
  if (environment.frame != nullptr) {
    held = environment.frame->variable(variable);
  } else {
    const std::vector<std::uint32_t>& captures = environment.code.twin->captures;
    const auto found = std::find(captures.begin(), captures.end(), variable);
    if (found == captures.end()) reject_twin();
    held = captures_of(environment.closure)[static_cast<std::size_t>(found - captures.begin())];
  }
  const Variable& entry = environment.code.tables().variables[variable];
  if (entry.recursive) {
    const auto open = std::find_if(bound_.rbegin(), bound_.rend(),
                                   [&](const Bound& bound) { return bound.box == held; });
    if (open != bound_.rend()) return out_.write_reference(open->binder);
  }
  const Value value = value_in(entry, held);
  value.is_undefined() ? out_.word(entry.name) : write_value(value);
}

void Renderer::write_call(const Site& site) {
  const Node& function = site.node[0];
  if (function.shape == Shape::Constant && function.text.empty() &&
      lacks_list(
          executor_.machine().constant(*site.environment.code.unit->unit, function.operand))) {
    return write_conses(site.node.children.size() - 1,
                        [&](std::size_t index) { write_child(site, index + 1); });
  }
  out_.open(Style::Call);
  write_children(site, 0);
  out_.close();
}

void Renderer::write_application(const Term& term) {
  if (lacks_list(*term.parts[0].value)) {
    return write_conses(term.parts.size() - 1,
                        [&](std::size_t index) { write_term(term.parts[index + 1]); });
  }
  out_.open(Style::Call);
  for (const Term& part : term.parts) write_term(part);
  out_.close();
}

// A form that the tables know only as it was written.
void Renderer::write_source(const Site& site, bool is_whole_form, const Term* subject) {
  const Node& node = site.node;
  if (node.shape == Shape::Word) return out_.word(node.text);
  if (node.shape != Shape::Group) return write_node(site);

  const std::string_view closing = closing_bracket(node.text);
  if (closing.empty()) {
    out_.prefix(node.text);
    return write_children(site, 0);
  }
  out_.open(Style::Call, node.text);
  const bool has_keyword = is_whole_form && !node.children.empty() && node[0].shape == Shape::Word;
  if (has_keyword) out_.write_global(node[0].text);
  for (std::size_t child = has_keyword ? 1 : 0; child < node.children.size(); ++child) {
    child == 1 && subject != nullptr ? write_term(*subject) : write_child(site, child);
  }
  out_.close(closing);
}

bool Renderer::lacks_list(Value function) const {
  return !names_.has_list() && function.is_builtin() &&
         builtin_of(function).primitive == Primitive::List;
}

std::vector<Binder> Renderer::declare(const Site& site, bool fresh) {
  const std::vector<Variable>& variables = site.environment.code.tables().variables;
  std::vector<Binder> binders;
  binders.reserve(site.node.variables.size());
  for (const std::uint32_t variable : site.node.variables) {
    binders.push_back(out_.declare(variable == none ? "" : variables[variable].name, fresh));
  }
  return binders;
}

void Renderer::bind(const Site& site, std::size_t index, Binder binder) {
  Bound bound{binder, site.node.variables[index]};
  if (bound.variable == none) return;
  if (site.term != nullptr && site.term->is_recursive_let() && !site.term->parts.empty()) {
    bound.box = site.term->frame->variable(bound.variable);
    const Variable& variable = site.environment.code.tables().variables[bound.variable];
    if (variable.names_function) bound.function = value_in(variable, bound.box);
  }
  bound_.push_back(bound);
  out_.bring_into_scope(binder);
}

void Renderer::bind_all(const Site& site, const std::vector<Binder>& binders) {
  for (std::size_t index = 0; index < binders.size(); ++index) bind(site, index, binders[index]);
  out_.keep_distinct(binders);
}

}  // namespace pupil::trace
