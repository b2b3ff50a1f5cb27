// The forms that become calls of built-ins which programs cannot name (see
// runtime/builtins/csc104/forms.cpp), and `insert-image`.

#include <algorithm>

#include "compiler/csc104/lowering.h"
#include "compiler/reader/read_file.h"
#include "compiler/reader/write_syntax.h"
#include "compiler/source/near_miss.h"
#include "compiler/worlds/playing.h"
#include "image/files/files.h"
#include "runtime/builtins/teachpacks/worlds/clauses.h"
#include "runtime/limits.h"

namespace pupil::csc104 {
namespace {

using core::Expression;

// How many of the locals in a failed `need!` are shown with their values.
constexpr std::size_t shown_locals = 4;

using teachpack::ClauseRow;

// CSC104's worlds join no universe.
bool is_local(const ClauseRow& row) {
  using enum teachpack::Clause;
  return row.clause != Receive && row.clause != Register && row.clause != Port;
}

const ClauseRow& find_world_clause(const Compilation& compilation, const Syntax& clause) {
  if (clause.kind != Syntax::Kind::List || clause.size == 0 || !clause[0].is_name()) {
    refuse(compilation, "big-bang", "a clause such as [on-tick function]", clause);
  }
  const std::string_view name = clause[0].name->text;
  NearMiss search(name);
  for (const ClauseRow& known : teachpack::clause_rows) {
    if (!is_local(known)) continue;
    if (known.name == name) return known;
    search.consider(known.name);
  }
  throw Diagnostic{"big-bang : has no clause called " + std::string(name), clause[0].position,
                   search.note()};
}

}  // namespace

Expression* Lowering::derived(const Syntax& form, Expression* meaning) {
  if (!compilation_.options.traceable) return meaning;
  auto* node = build_.make<core::Derived>(form);
  node->meaning = meaning;
  return node;
}

Expression* Lowering::failure(const Syntax& source, const Diagnostic& problem) {
  Syntax* place = compilation_.arena.make<Syntax>(source);
  place->position = problem.position;
  return derived(source, build_.call(*place, internal("fail-with"),
                                     {build_.text(*place, problem.message),
                                      build_.text(*place, problem.note)}));
}

Expression* Lowering::need(const Syntax& form) {
  if (form.size != 3) refuse_parts(form, "a condition and an expression");
  const std::size_t first_use = uses_.size();
  ++recording_uses_;
  Expression* condition = expression(form[1]);
  --recording_uses_;

  std::vector<Expression*> report = {
      build_.text(form, syntax_to_text(compilation_, form[1], limits::shown_value))};
  std::vector<const Local*> shown;
  for (const Use& use : std::span(uses_).subspan(first_use)) {
    if (shown.size() == shown_locals) break;
    if (use.local->index >= scope_.local_count() || !use.local->is_shown ||
        std::find(shown.begin(), shown.end(), use.local) != shown.end()) {
      continue;
    }
    shown.push_back(use.local);
    report.push_back(build_.text(form, use.name->name->text));
    report.push_back(build_.reference(form, use.local->variable));
  }
  Expression* complaint = build_.call(form, build_.reference(form, internal("need!-failed")),
                                      compilation_.arena.copy(report));
  core::Conditional* node = build_.branch(form, condition, expression(form[2]), complaint);
  node->check = &internal("need!-condition");
  return node;
}

Expression* Lowering::time(const Syntax& form) {
  if (form.size != 2) refuse_parts(form, "one expression");
  return build_.call(form, internal("time-report"),
                     {build_.call(form, internal("time-start"), {}), expression(form[1])});
}

Expression* Lowering::big_bang(const Syntax& form) {
  if (form.size < 2) refuse_parts(form, "a starting state");
  std::vector<Expression*> arguments = {expression(form[1])};
  std::vector<const ClauseRow*> seen;
  for (const Syntax* item : form.items().subspan(2)) {
    const Syntax& clause = *item;
    const ClauseRow& kind = find_world_clause(compilation_, clause);
    if (std::find(seen.begin(), seen.end(), &kind) != seen.end()) {
      throw Diagnostic{"big-bang : needed only one " + std::string(kind.name) + " clause",
                       clause.position};
    }
    seen.push_back(&kind);
    if (clause.size == 1 || clause.size > kind.most_parts + 1) {
      refuse_parts(clause, kind.handler_arguments == 0 ? "a value" : "a function");
    }
    std::vector<Expression*> parts = {build_.text(clause, kind.name)};
    for (const Syntax* part : clause.items().subspan(1)) parts.push_back(expression(*part));
    if (kind.handler_arguments > 0) {
      const bool is_unary = kind.handler_arguments == 1;
      parts[1] =
          build_.call(clause, internal("big-bang-handler"),
                      {build_.text(clause, kind.name), parts[1], build_.boolean(clause, is_unary)});
    }
    arguments.push_back(worlds::call_universe(compilation_, clause, "%clause", parts));
  }
  return worlds::call_universe(compilation_, form, "%big-bang", arguments);
}

Expression* Lowering::playing(const Syntax& form, Keyword keyword) {
  return worlds::lower_playing(
      compilation_, form,
      keyword == Keyword::FinalWorld ? worlds::Wanted::World : worlds::Wanted::Frame,
      [&](const Syntax& part) { return expression(part); });
}

Expression* Lowering::insert_image(const Syntax& form) {
  constexpr std::string_view needed = "the name of a PNG or JPEG file, in quotes";
  if (form.size != 2) refuse_parts(form, needed);
  if (form[1].kind != Syntax::Kind::Text) refuse(compilation_, "insert-image", needed, form[1]);
  std::vector<image::Picture>& pictures = compilation_.module.pictures;
  const std::string name = resolve_path(compilation_, form[1]);
  if (!inserted_.contains(name)) {
    try {
      pictures.push_back(image::decode_upright_image_file(read_named_bytes(compilation_, form[1])));
    } catch (const image::Error& error) {
      throw Diagnostic{"insert-image : cannot use " + name + ": " + error.what(), form[1].position};
    }
    inserted_[name] = std::ssize(pictures) - 1;
  }
  Syntax* picture = compilation_.arena.make<Syntax>(form);
  picture->kind = Syntax::Kind::Picture;
  picture->size = 0;
  picture->integer = inserted_[name];
  return build_.constant(*picture);
}

}  // namespace pupil::csc104
