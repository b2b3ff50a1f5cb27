// Handlers, parameters and the operators of racket/control. Each wraps its body in a thunk for a
// built-in to call.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

SyntaxSpan pairs_in(const Syntax& form, const Syntax& list, std::string_view pair) {
  if (!list.is_list()) refuse(form, list, "needed a list of " + std::string(pair) + " here");
  for (const Syntax* clause : list.items()) {
    if (!clause->is_list() || clause->size != 2)
      refuse(form, *clause, "needed " + std::string(pair) + " here");
  }
  return list.items();
}

// The predicates and the handler run after the body has been left.
const Syntax& rewrite_with_handlers(Rewriter& rewriter, const Syntax& form) {
  Forms bindings;
  Forms clauses;
  for (const Syntax* clause : pairs_in(form, form[1], "[predicate handler]")) {
    const Syntax& predicate = rewriter.fresh("predicate");
    const Syntax& handler = rewriter.fresh("handler");
    bindings.push_back(&rewriter.fill("[$0 $1]", {predicate, (*clause)[0]}));
    bindings.push_back(&rewriter.fill("[$0 $1]", {handler, (*clause)[1]}));
    clauses.push_back(&rewriter.fill("[($0 raised) ($1 raised)]", {predicate, handler}));
  }
  return rewriter.fill(
      "(let ($0) (%catch (lambda () $1) (lambda (raised) (cond $2 [else (%raise-again raised)]))))",
      {bindings, form.items().subspan(2), clauses});
}

const Syntax& rewrite_guard(Rewriter& rewriter, const Syntax& form) {
  const Syntax& head = form[1];
  if (!head.is_list() || head.size == 0) refuse_shape(form, head, "(name clause ...) body ...");
  name_in(form, head[0]);
  Forms clauses(head.items().begin() + 1, head.items().end());
  const Syntax& last = *head.items().back();
  if (!last.is_list() || last.size == 0 ||
      !rewriter.lowering.scopes.is_keyword(last[0], Special::Else)) {
    clauses.push_back(&rewriter.fill("[else (%raise-again raised)]"));
  }
  return rewriter.fill("(%catch (lambda () $0) (lambda (raised) (let ([$1 raised]) (cond $2))))",
                       {form.items().subspan(2), head[0], clauses});
}

const Syntax& rewrite_parameterize(Rewriter& rewriter, const Syntax& form) {
  Forms settings;
  for (const Syntax* clause : pairs_in(form, form[1], "[parameter value]")) {
    settings.insert(settings.end(), clause->items().begin(), clause->items().end());
  }
  return rewriter.fill("(%parameterize $0 (lambda () $1))", {settings, form.items().subspan(2)});
}

const Syntax& rewrite_parameterize_in_turn(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan clauses = pairs_in(form, form[1], "[parameter value]");
  const Syntax* result = &rewriter.fill("(let () $0)", {form.items().subspan(2)});
  for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
    result = &rewriter.fill("(%parameterize $0 (lambda () $1))", {(*clause)->items(), *result});
  }
  return *result;
}

// Among the operators of racket/control, those with a 0 may remove a prompt, and those that end in
// -at take a tag first.
enum Variant : std::uint8_t { Removes = 1, HasTag = 2, Reinstalls = 4 };

template <unsigned Flags>
const Syntax& rewrite_prompt(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan tag = form.items().subspan(1, (Flags & HasTag) != 0 ? 1 : 0);
  return rewriter.fill(
      "(%prompt (lambda () $0) $1 $2)",
      {form.items().subspan(1 + tag.size()), rewriter.boolean((Flags & Removes) != 0), tag});
}

template <unsigned Flags>
const Syntax& rewrite_control(Rewriter& rewriter, const Syntax& form) {
  constexpr std::size_t first = (Flags & HasTag) != 0 ? 2 : 1;
  const Forms tag(first - 1, &rewriter.name("tag"));
  const Syntax& removes = rewriter.boolean((Flags & Removes) != 0);
  name_in(form, form[first]);
  const Syntax& receiver =
      rewriter.fill("(lambda ($0) (%unwind (lambda () $1) $2 $3))",
                    {form[first], form.items().subspan(first + 1), removes, tag});
  const Syntax& capture =
      rewriter.fill((Flags & Reinstalls) != 0 ? "(%shift $0 $1 $2)" : "(call/comp $0 $2)",
                    {receiver, removes, tag});
  return tag.empty() ? capture : rewriter.fill("(let ([tag $0]) $1)", {form[1], capture});
}

// The tag that follows #:tag at this place, or the default one.
const Syntax& tag_option(Rewriter& rewriter, const Syntax& form, std::size_t index) {
  if (form.size <= index) return rewriter.fill("(default-continuation-prompt-tag)");
  if (form.size != index + 2 || !form[index].is_keyword("tag")) {
    refuse(form, form[index], "needed #:tag and a tag here, or nothing");
  }
  return form[index + 1];
}

const Syntax& rewrite_run(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill(
      "(call/prompt (lambda () $0) $1 $2)",
      {form[1], tag_option(rewriter, form, 3), form.size > 2 ? form[2] : rewriter.boolean(false)});
}

const Syntax& rewrite_fcontrol(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill(
      "(let ([value $0] [tag $1]) (call/comp (lambda (k) (abort/cc tag value k)) tag))",
      {form[1], tag_option(rewriter, form, 2)});
}

constexpr std::string_view handlers_usage = "([predicate handler] ...) body ...";
constexpr std::string_view settings_usage = "([parameter value] ...) body ...";

constexpr Keyword control_rows[] = {
    rewritten("with-handlers with-handlers*", at_least(2), handlers_usage, rewrite_with_handlers),
    rewritten("guard", at_least(2), "(name clause ...) body ...", rewrite_guard),
    rewritten("parameterize", at_least(2), settings_usage, rewrite_parameterize),
    rewritten("parameterize*", at_least(2), settings_usage, rewrite_parameterize_in_turn),
    rewritten("reset", at_least(1), "body ...", rewrite_prompt<0>),
    rewritten("shift", at_least(2), "name body ...", rewrite_control<Reinstalls>),
};

constexpr Keyword prompt_rows[] = {
    rewritten("prompt", at_least(1), "body ...", rewrite_prompt<0>),
    rewritten("prompt0 reset0", at_least(1), "body ...", rewrite_prompt<Removes>),
    rewritten("prompt-at reset-at", at_least(2), "tag body ...", rewrite_prompt<HasTag>),
    rewritten("prompt0-at reset0-at", at_least(2), "tag body ...",
              rewrite_prompt<HasTag | Removes>),
    rewritten("control", at_least(2), "name body ...", rewrite_control<0>),
    rewritten("control0", at_least(2), "name body ...", rewrite_control<Removes>),
    rewritten("control-at", at_least(3), "tag name body ...", rewrite_control<HasTag>),
    rewritten("control0-at cupto", at_least(3), "tag name body ...",
              rewrite_control<HasTag | Removes>),
    rewritten("shift0", at_least(2), "name body ...", rewrite_control<Reinstalls | Removes>),
    rewritten("shift-at", at_least(3), "tag name body ...", rewrite_control<Reinstalls | HasTag>),
    rewritten("shift0-at", at_least(3), "tag name body ...",
              rewrite_control<Reinstalls | HasTag | Removes>),
    rewritten("%", {1, 4}, "expression handler", rewrite_run),
    rewritten("fcontrol", {1, 3}, "value", rewrite_fcontrol),
};

}  // namespace

std::span<const Keyword> control_forms() { return control_rows; }
std::span<const Keyword> prompt_forms() { return prompt_rows; }

}  // namespace pupil::scheme
