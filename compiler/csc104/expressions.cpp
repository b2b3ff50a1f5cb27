// Names, calls and conditionals.

#include <algorithm>

#include "compiler/csc104/advice.h"
#include "compiler/csc104/lowering.h"
#include "compiler/reader/write_syntax.h"
#include "runtime/builtins/library.h"
#include "runtime/language/complaints.h"
#include "runtime/limits.h"

namespace pupil::csc104 {
namespace {

using core::Expression;

Diagnostic about_name(const Syntax& name, std::string_view why, std::string note = "") {
  const std::string_view text = name.name->text;
  return {std::string(text.empty() ? "||" : text) + " : " + std::string(why), name.position,
          std::move(note)};
}

[[noreturn]] void refuse_name(const Syntax& name, std::string_view why) {
  throw about_name(name, why);
}

[[noreturn]] void refuse_bare_keyword(const Syntax& name, Keyword keyword) {
  if (keyword == Keyword::Else) refuse_name(name, "is allowed only before the last part of an if");
  refuse_name(name, "needed an open parenthesis before it, but found none");
}

[[noreturn]] void refuse_statement(const Syntax& form, Keyword keyword, bool has_local) {
  const std::string who(form[0].name->text);
  if (keyword == Keyword::Define) {
    throw Diagnostic{who + " : is allowed only at the top level, or " +
                         (has_local ? "in the brackets of a local" : "at the start of a with"),
                     form.position};
  }
  throw Diagnostic{who + " : is allowed only at the top level, not inside another form",
                   form.position};
}

}  // namespace

void refuse(const Compilation& compilation, std::string_view who, std::string_view needed,
            const Syntax& found) {
  if (found.kind == Syntax::Kind::Opaque) {
    throw Diagnostic{std::string(found.text()), found.position};
  }
  throw Diagnostic{std::string(who) + " : needed " + std::string(needed) + ", but found " +
                       syntax_excerpt(compilation, found),
                   found.position};
}

void refuse_parts(const Syntax& form, std::string_view needed) {
  const std::size_t count = form.size - 1;
  std::string found = count == 1 ? "only one part" : count_in_words(count) + " parts";
  if (count == 0) found = "nothing";
  throw Diagnostic{
      std::string(form[0].name->text) + " : needed " + std::string(needed) + ", but found " + found,
      form.position};
}

const Builtin& Lowering::internal(std::string_view name) const {
  return Library::instance().get(Vocabulary::Internal, name);
}

void Lowering::reset(Unbound unbound) {
  scope_.keep_locals(0);
  unbound_ = unbound;
  has_placeholder_ = false;
  depth_ = 0;
  recording_uses_ = 0;
  uses_.clear();
}

Expression* Lowering::lower_expression(const Syntax& syntax, Unbound unbound) {
  reset(unbound);
  return expression(syntax);
}

Expression* Lowering::expression(const Syntax& syntax) {
  if (syntax.is_name()) return reference(syntax);
  if (syntax.kind == Syntax::Kind::Opaque) {
    throw Diagnostic{std::string(syntax.text()), syntax.position};
  }
  if (syntax.kind != Syntax::Kind::List) return build_.constant(syntax);

  if (++depth_ > limits::expression_depth) {
    throw Diagnostic{"forms are nested too deeply: expanded, they pass the limit of " +
                         std::to_string(limits::expression_depth) + " levels",
                     syntax.position};
  }
  Expression* result = compound(syntax);
  --depth_;
  return result;
}

std::span<Expression*> Lowering::expressions(SyntaxSpan items) {
  const std::span<Expression*> results = compilation_.arena.array<Expression*>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) results[i] = expression(*items[i]);
  return results;
}

Entity Lowering::find(Meaning& meaning) {
  if (const Entity entity = scope_.entity_of(meaning)) return entity;
  const Entity entity = scope_.find_in_libraries(meaning.name->text);
  if (entity) scope_.bind_top_level(meaning, entity, TopLevel::Origin::Required);
  return entity;
}

Expression* Lowering::reference(const Syntax& name) {
  Meaning& meaning = scope_.meaning_of(name.name);
  if (meaning.local != nullptr) {
    if (recording_uses_ > 0) uses_.push_back({&name, meaning.local});
    return build_.reference(name, meaning.local->variable);
  }
  const Entity entity = find(meaning);
  if (entity.builtin != nullptr) return build_.reference(name, *entity.builtin);
  if (entity.keyword != Keyword::None) refuse_bare_keyword(name, entity.keyword);
  const bool is_bound =
      entity.global != nullptr && meaning.top_level.origin != TopLevel::Origin::Missing;
  return build_.reference(name, is_bound ? entity.global : unbound(name, meaning));
}

core::Global* Lowering::unbound(const Syntax& name, Meaning& meaning) {
  const CompileOptions& options = compilation_.options;
  const bool is_imported = options.import_unbound && scope_.is_in_main_file();
  // In the REPL a later input may define it.
  const bool is_open = options.open_globals && scope_.is_in_main_file();
  const auto advice = [&] {
    if (++suggestions_ > limits::suggestions && !is_open) return std::string();
    return advice_for_unbound(compilation_, scope_, name.name->text);
  };
  if (unbound_ == Unbound::Refused && !is_imported && !is_open) {
    Diagnostic problem = about_name(name, "needs to be defined", advice());
    if (!options.defers_placeholders || !is_placeholder(name.name->text)) throw std::move(problem);
    if (!std::exchange(has_placeholder_, true))
      report(compilation_.diagnostics, std::move(problem));
  }

  if (core::Global* known = scope_.entity_of(meaning).global) return known;
  core::Global* global = build_.global(name.name->text);
  global->imported = is_imported;
  global->exported = is_open;
  if (!is_imported) global->note = compilation_.arena.copy(advice());
  scope_.bind_top_level(meaning, {global}, TopLevel::Origin::Missing);
  return global;
}

Expression* Lowering::compound(const Syntax& form) {
  switch (const Keyword keyword = scope_.keyword_of(form)) {
    case Keyword::None:
      return scope_.keyword_of(form.size > 0 ? form[0] : form) == Keyword::Fun ? fun(form)
                                                                               : call(form);
    case Keyword::If: return scope_.is_of_2018() ? bracketed_conditional(form) : conditional(form);
    case Keyword::And:
    case Keyword::Or: return logical(form, keyword == Keyword::And);
    case Keyword::With: return with(form);
    case Keyword::Local: return local(form);
    case Keyword::ListOf:
    case Keyword::Accumulate: return loop_form(form, keyword == Keyword::ListOf);
    case Keyword::Need: return derived(form, need(form));
    case Keyword::Time: return derived(form, time(form));
    case Keyword::BigBang: return derived(form, big_bang(form));
    case Keyword::FinalWorld:
    case Keyword::FinalFrame: return derived(form, playing(form, keyword));
    case Keyword::InsertImage: return derived(form, insert_image(form));
    case Keyword::Fun:
      throw Diagnostic{
          "fun : needed its header and its body to be inside one more pair of "
          "parentheses",
          form.position, "for example: ((fun n) (* n n))"};
    case Keyword::Else: refuse_bare_keyword(form[0], keyword);
    default: refuse_statement(form, keyword, scope_.is_of_2018());
  }
}

Expression* Lowering::call(const Syntax& form) {
  constexpr std::string_view needed = "a function after the open parenthesis";
  if (form.size == 0) {
    throw Diagnostic{"function call : needed " + std::string(needed) + ", but found nothing",
                     form.position, "the empty list is (list)"};
  }
  const Syntax& head = form[0];
  const bool may_be_function =
      head.is_name() || (head.kind == Syntax::Kind::List && head.size > 0 &&
                         (head[0].is_name() || scope_.keyword_of(head[0]) == Keyword::Fun));
  if (!may_be_function && is_infix(form)) {
    throw Diagnostic{"function call : needed " + std::string(needed) + ", but found " +
                         syntax_excerpt(compilation_, head),
                     head.position, advice_for_infix(compilation_, form)};
  }
  if (!may_be_function) refuse(compilation_, "function call", needed, head);

  Expression* function = expression(head);
  if (form.size == 1) {
    const auto* named = function->as<core::BuiltinRef>();
    if (named == nullptr || named->builtin->is_constant || !named->builtin->arity.accepts(0)) {
      throw Diagnostic{(head.is_name() ? std::string(head.name->text) : "function call") +
                           " : needed at least one argument, but found none",
                       form.position,
                       "parentheses mean a call; if you did not mean one, leave them out"};
    }
  }
  return build_.call(form, function, expressions(form.items().subspan(1)));
}

bool Lowering::is_else(const Syntax& syntax) {
  return syntax.is_name() && scope_.meaning_of(syntax.name).language.keyword == Keyword::Else;
}

Expression* Lowering::conditional(const Syntax& form) {
  const SyntaxSpan parts = form.items().subspan(1);
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const Syntax* part) { return is_else(*part); });
  if (found == parts.end() && !parts.empty() && parts.back()->is_headed_by("else")) {
    throw Diagnostic{"if : needed else by itself, but found it inside brackets",
                     parts.back()->position,
                     "conditions and results take no brackets around each pair, as in "
                     "(if (< n 0) \"negative\" else \"not negative\")"};
  }
  if (found == parts.end()) {
    throw Diagnostic{"if : needed else and a result at the end, but found no else", form.position,
                     "for example: (if (< n 0) \"negative\" else \"not negative\")"};
  }
  const auto before = static_cast<std::size_t>(found - parts.begin());
  const std::size_t after = parts.size() - before - 1;
  if (before == 0 || before % 2 != 0) {
    throw Diagnostic{before == 0 ? "if : needed a condition and its result before else"
                                 : "if : needed a result for each condition, but one has none",
                     (before == 0 ? *found : found[-1])->position};
  }
  if (after != 1) {
    throw Diagnostic{"if : needed one result after else, but found " + count_in_words(after),
                     (*found)->position};
  }

  auto* node = build_.make<core::Conditional>(form, core::Spelling::FlatIf);
  node->check = &condition_check_;
  node->clauses = compilation_.arena.array<core::Clause>(before / 2);
  for (std::size_t i = 0; i < node->clauses.size(); ++i) {
    node->clauses[i] = {expression(*parts[2 * i]), expression(*parts[2 * i + 1])};
  }
  node->otherwise = expression(*parts.back());
  return node;
}

Expression* Lowering::bracketed_conditional(const Syntax& form) {
  const SyntaxSpan clauses = form.items().subspan(1);
  for (const Syntax* clause : clauses) {
    if (!clause->is_list() || clause->size != 2) {
      refuse(compilation_, "if", "a condition and its result in brackets", *clause);
    }
    if (is_else((*clause)[0]) && clause != clauses.back()) {
      throw Diagnostic{"if : needed the else clause to be the last", clause->position};
    }
  }
  if (clauses.size() < 2 || !is_else((*clauses.back())[0])) {
    throw Diagnostic{"if : needed at least one condition, and then an else clause", form.position,
                     R"(for example: (if [(< n 0) "negative"] [else "not negative"]))"};
  }
  auto* node = build_.make<core::Conditional>(form, core::Spelling::FlatIf);
  node->check = &condition_check_;
  node->clauses = compilation_.arena.array<core::Clause>(clauses.size() - 1);
  for (std::size_t i = 0; i < node->clauses.size(); ++i) {
    node->clauses[i] = {expression((*clauses[i])[0]), expression((*clauses[i])[1])};
  }
  node->otherwise = expression((*clauses.back())[1]);
  return node;
}

Expression* Lowering::logical(const Syntax& form, bool is_and) {
  if (form.size == 1) refuse_parts(form, "at least one condition");
  auto* node = build_.make<core::Logical>(form);
  node->is_and = is_and;
  node->check = &internal(is_and ? "and-condition" : "or-condition");
  node->operands = expressions(form.items().subspan(1));
  return node;
}

}  // namespace pupil::csc104
