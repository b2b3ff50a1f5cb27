// The forms of 2htdp/image, 2htdp/universe, 2htdp/batch-io and pupil/worlds. Those of the first
// three word their errors as Racket does.
#include <algorithm>
#include <array>

#include "compiler/reader/read_file.h"
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/lowering.h"
#include "compiler/worlds/playing.h"
#include "runtime/builtins/library.h"
#include "runtime/builtins/teachpacks/worlds/clauses.h"

namespace pupil::scheme {
namespace {

using core::Expression;
using teachpack::ClauseRow;
using worlds::call_universe;

[[noreturn]] void refuse_as_teachpack(std::string_view who, const Syntax& part,
                                      std::string_view problem) {
  throw Diagnostic{std::string(who).append(": ").append(problem), part.position};
}

Expression* call_hidden(Lowering& lowering, const Syntax& form, Vocabulary vocabulary,
                        std::string_view name, std::span<Expression*> arguments) {
  core::Builder& build = lowering.compilation().build;
  return build.call(form, build.reference(form, Library::instance().get(vocabulary, name)),
                    arguments);
}

// The path starts from the file that holds the form.
Expression* lower_bitmap(Lowering& lowering, const Syntax& form) {
  Compilation& compilation = lowering.compilation();
  if (form[1].is_name())
    refuse_as_teachpack("bitmap", form[1], "Pupil lacks the pictures in Racket's collections");
  if (form[1].kind != Syntax::Kind::Text) {
    refuse_as_teachpack("bitmap", form[1],
                        "expected the argument to specify a local path (via a string) or a module "
                        "path (e.g. `icons/b-run.png')");
  }
  Expression* path =
      compilation.build.text(form[1], compilation.arena.copy(resolve_path(compilation, form[1])));
  return call_hidden(lowering, form, Vocabulary::Image, "%bitmap", compilation.arena.copy({path}));
}

Expression* lower_simulate_file(Lowering& lowering, const Syntax& form) {
  if (form.size == 1)
    refuse_as_teachpack("simulate-file", form, "expects at least one sub-expression");
  return call_hidden(lowering, form, Vocabulary::BatchIo, "%simulate-file",
                     lowering.expressions(form.items().subspan(1)));
}

std::string_view name_of_clause(const Syntax& form, const Syntax& clause) {
  if (!clause.is_list() || clause.size == 0 || !clause[0].is_name()) {
    refuse_as_teachpack(form[0].name->text, clause, "expected a clause, but found something else");
  }
  return clause[0].name->text;
}

[[noreturn]] void refuse_clause(const Syntax& form, const Syntax& clause) {
  const std::string_view who = form[0].name->text;
  refuse_as_teachpack(
      who, clause,
      std::string(clause[0].name->text) + " clauses are not allowed within " + std::string(who));
}

Expression* lower_world_clause(Lowering& lowering, const Syntax& clause, const ClauseRow& row) {
  const std::size_t count = clause.size - 1;
  if (count == 0 || count > row.most_parts ||
      (row.clause == teachpack::Clause::Draw && count == 2)) {
    refuse_as_teachpack(row.name, clause, "illegal specification");
  }
  std::vector<Expression*> parts = {lowering.compilation().build.text(clause, row.name)};
  for (const Syntax* part : clause.items().subspan(1)) parts.push_back(lowering.expression(*part));
  return call_universe(lowering.compilation(), clause, "%checked-clause", parts);
}

Expression* lower_big_bang(Lowering& lowering, const Syntax& form) {
  constexpr std::string_view who = "big-bang";
  if (form.size == 1)
    refuse_as_teachpack(who, form,
                        "expects an expression for the initial world and at least one clause");
  const Syntax& start = form[1];
  if (start.is_list() && start.size > 0 && start[0].is_name() &&
      teachpack::find_clause(start[0].name->text) != nullptr &&
      lowering.scopes.resolve(start[0].name).meaning.keyword != nullptr) {
    refuse_as_teachpack(who, start, "expected an initial state, but found a clause");
  }
  std::vector<Expression*> arguments = {lowering.expression(start)};
  std::array<const ClauseRow*, teachpack::clause_count> seen{};
  for (const Syntax* clause : form.items().subspan(2)) {
    const ClauseRow* row = teachpack::find_clause(name_of_clause(form, *clause));
    if (row == nullptr) refuse_clause(form, *clause);
    if (const ClauseRow* earlier =
            std::exchange(seen[static_cast<std::size_t>(row->clause)], row)) {
      refuse_as_teachpack(who, *clause, "duplicate " + std::string(earlier->name) + " clause");
    }
    arguments.push_back(lower_world_clause(lowering, *clause, *row));
  }
  if (seen[static_cast<std::size_t>(teachpack::Clause::Draw)] == nullptr) {
    refuse_as_teachpack(who, form, "missing [to-draw renderer] or [on-draw renderer] clause");
  }
  return call_universe(lowering.compilation(), form, "%big-bang", arguments);
}

// A file with a server in it compiles, so that its handlers can be tested.
Expression* lower_universe(Lowering& lowering, const Syntax& form) {
  constexpr auto clauses = std::to_array<std::string_view>(
      {"on-new", "on-msg", "on-tick", "on-disconnect", "to-string", "check-with", "state", "port"});
  std::vector<Expression*> parts = {lowering.expression(form[1])};
  for (const Syntax* clause : form.items().subspan(2)) {
    if (std::ranges::count(clauses, name_of_clause(form, *clause)) == 0)
      refuse_clause(form, *clause);
    for (const Syntax* part : clause->items().subspan(1))
      parts.push_back(lowering.expression(*part));
  }
  for (const std::string_view needed : std::span(clauses).first(2)) {
    if (std::ranges::any_of(form.items(),
                            [&](const Syntax* part) { return part->is_headed_by(needed); }))
      continue;
    refuse_as_teachpack("universe", form,
                        "expects at least an on-new and an on-msg clause after the initial world");
  }
  return call_universe(lowering.compilation(), form, "%universe", parts);
}

Expression* lower_many_worlds(Lowering& lowering, const Syntax& form) {
  const std::span<Expression*> worlds = lowering.expressions(form.items().subspan(1));
  for (Expression*& world : worlds) world = lowering.compilation().build.lambda(form, {}, world);
  return call_hidden(lowering, form, Vocabulary::Universe, "launch-many-worlds/proc", worlds);
}

// A function of a world and a key, made from a function for each kind of key.
Expression* lower_pad_handler(Lowering& lowering, const Syntax& form) {
  Compilation& compilation = lowering.compilation();
  core::Builder& build = compilation.build;
  const std::span<core::Variable*> parameters =
      compilation.arena.copy({build.variable("world"), build.variable("key")});
  std::vector<Expression*> arguments = {build.reference(form, parameters[0]),
                                        build.reference(form, parameters[1])};
  while (arguments.size() < parameters.size() + teachpack::pad_clauses.size())
    arguments.push_back(build.boolean(form, false));
  auto* let = build.make<core::Let>(form);
  let->bindings = compilation.arena.array<core::Binding>(form.size - 1);
  for (std::size_t i = 0; i < let->bindings.size(); ++i) {
    const Syntax& clause = form[i + 1];
    const std::string_view name = name_of_clause(form, clause);
    const auto* const row =
        std::ranges::find(teachpack::pad_clauses, name, [](const auto& each) { return each[0]; });
    if (row == teachpack::pad_clauses.end()) refuse_clause(form, clause);
    if (clause.size != 2) refuse_as_teachpack(name, clause, "illegal specification");
    let->bindings[i] = {build.variable(name),
                        call_universe(compilation, clause, "%pad-function",
                                      {build.text(clause, name), lowering.expression(clause[1])})};
    arguments[parameters.size() + static_cast<std::size_t>(row - teachpack::pad_clauses.begin())] =
        build.reference(clause, let->bindings[i].variable);
  }
  let->body =
      build.lambda(form, parameters, call_universe(compilation, form, "%handle-pad", arguments));
  return let;
}

Expression* lower_stray_clause(Lowering& /*lowering*/, const Syntax& form) {
  refuse_as_teachpack(form[0].name->text, form, "used out of context");
}

template <worlds::Wanted What>
Expression* lower_final(Lowering& lowering, const Syntax& form) {
  return worlds::lower_playing(lowering.compilation(), form, What,
                               [&](const Syntax& part) { return lowering.expression(part); });
}

constexpr Keyword image_rows[] = {lowered("bitmap", exactly(1), "\"file.png\"", lower_bitmap)};

constexpr Keyword batch_io_rows[] = {
    lowered("simulate-file", at_least(0), "reader line ...", lower_simulate_file)};

constexpr Keyword universe_rows[] = {
    lowered("big-bang", at_least(0), "world clause ...", lower_big_bang),
    lowered("universe", at_least(1), "state clause ...", lower_universe),
    lowered("launch-many-worlds", at_least(0), "expression ...", lower_many_worlds),
    lowered("pad-handler", at_least(0), "[key function] ...", lower_pad_handler),
    lowered("check-with close-on-stop display-mode down left name on-disconnect on-draw on-key "
            "on-mouse on-msg on-new on-pad "
            "on-receive on-release on-tick port record? register right shift space state stop-when "
            "to-draw to-string up",
            at_least(0), "part ...", lower_stray_clause),
};

constexpr Keyword playing_rows[] = {
    lowered("final-world", at_least(1), "expression event ...", lower_final<worlds::Wanted::World>),
    lowered("final-frame", at_least(1), "expression event ...", lower_final<worlds::Wanted::Frame>),
};

}  // namespace

std::span<const Keyword> image_forms() { return image_rows; }
std::span<const Keyword> batch_io_forms() { return batch_io_rows; }
std::span<const Keyword> universe_forms() { return universe_rows; }
std::span<const Keyword> playing_forms() { return playing_rows; }

}  // namespace pupil::scheme
