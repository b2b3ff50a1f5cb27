// The checks, `require`, and the design tags of spd/tags.

#include <algorithm>

#include "compiler/htdp/forms.h"
#include "compiler/htdp/libraries.h"
#include "compiler/htdp/mistakes.h"
#include "runtime/language/htdp_wording.h"
#include "vm/checks/assertion_forms.h"

namespace pupil::htdp {
namespace {

bool is_readable(const Syntax& form) {
  if (form.kind != Syntax::Kind::List) return form.kind != Syntax::Kind::Opaque;
  return std::all_of(form.items().begin(), form.items().end(),
                     [](const Syntax* part) { return is_readable(*part); });
}

// Any mistake in it, even an unbound name, is an error only when the check runs.
Expression* tested_expression(Lowering& lowering, const Syntax& form) {
  try {
    return operand(lowering, form);
  } catch (const Diagnostic& problem) {
    if (!is_readable(form)) throw;
    Syntax& place = *lowering.compilation().arena.make<Syntax>(form);
    place.position = problem.position;
    core::Builder& build = lowering.compilation().build;
    return call_own(lowering, place, "%fail",
                    {build.text(form, problem.message), build.text(form, problem.note)});
  }
}

const AssertionForm& checked_row(const Syntax& form) {
  const AssertionForm& row = *find_assertion(AssertionFamily::TestEngine, keyword_of(form));
  const std::size_t count = form.is_name() ? 0 : form.size - 1;
  if (row.operands.accepts(count)) return row;
  const auto [least, most] = row.operands;
  const Arity arity =
      count > most ? Arity{most, most} : Arity{least, least == most ? most : Arity::any};
  mistake(row.name, form, describe_wrong_count(arity, count));
}

void lower_check(Lowering& lowering, const Syntax& form) {
  const AssertionForm& row = checked_row(form);
  Compilation& compilation = lowering.compilation();
  const auto functions = compilation.arena.array<core::Lambda*>(form.size - 1);
  for (std::size_t i = 0; i < functions.size(); ++i) {
    const Syntax& part = form[i + 1];
    Expression* value = i == 0                                 ? tested_expression(lowering, part)
                        : row.kind == FormKind::CheckSatisfied ? lowering.expression(part)
                                                               : operand(lowering, part);
    functions[i] = compilation.build.lambda(part, {}, value);
  }
  compilation.module.forms.push_back({row.kind, &form, functions});
}

void check_module_name(const Syntax& form) {
  if (form.size != 2) {
    mistake("require", form,
            form.size == 1 ? "expected a module name after `require', but found nothing"
                           : "expected a single module name after `require', but found " +
                                 counted(form.size - 1, "part"));
  }
  const Syntax& name = form[1];
  if (name.is_name() || name.kind == Syntax::Kind::Text || name.is_headed_by("lib")) return;
  if (name.is_headed_by("planet")) mistake("require", name, "Pupil lacks the PLaneT libraries");
  mistake(
      "require", name,
      std::string("expected a module name as a string, a `lib' form, or a `planet' form, found ") +
          (name.is_list()                       ? "a part"
           : name.kind == Syntax::Kind::Integer ? "a number"
                                                : "something else"));
}

// A tag is a note for the course's own tools. It evaluates nothing.
void declare_tag(TopLevel& /*top*/, const Syntax& /*form*/) {}

Expression* misplaced_tag(Lowering& /*lowering*/, const Syntax& form) {
  operands_of(form);
  mistake(keyword_of(form), form,
          "found a tag that is not at the top level or among local definitions");
}

// The checks run after the last form, as they do in the student languages.
Expression* lower_test(Lowering& lowering, const Syntax& form) {
  if (!operands_of(form).empty())
    mistake("test", form, describe_wrong_count({0, 0}, form.size - 1));
  return lowering.compilation().build.void_constant(form);
}

constexpr Keyword test_engine_rows[] = {own_form(check_names, misplaced_check, declare_check),
                                        own_form("test", lower_test)};

constexpr Keyword tags[] = {
    own_form("@assignment @cwl @problem @htdw @htdd @htdf @signature @dd-template-rules "
             "@template-origin @template @Problem @HtDW @HtDD @HtDF",
             misplaced_tag, declare_tag),
};

}  // namespace

void declare_check(TopLevel& top, const Syntax& form) {
  Lowering& lowering = top.lowering();
  const CompileOptions& options = lowering.compilation().options;
  const scheme::Module& module = lowering.scopes.module();
  if (options.import_unbound && module.is_main &&
      find_assertion(module.language, keyword_of(form)) == nullptr) {
    mistake(keyword_of(form), form,
            "Pupil lacks this check in a suite that is not in a student language",
            "start the suite with #lang htdp/isl+, or use same!");
  }
  if (options.definitions_only) return;
  top.postpone(form, nullptr, [&] { lower_check(lowering, form); });
}

Expression* misplaced_check(Lowering& /*lowering*/, const Syntax& form) {
  if (form.is_name()) checked_row(form);
  mistake(keyword_of(form), form, "found a test that is not at the top level");
}

void declare_require(TopLevel& top, const Syntax& form) {
  // The grader gathers a submission's files with a clause that no level has.
  const bool is_graders = form.position.file == 0 && form.size == 2 &&
                          !top.lowering().compilation().options.submitted_files.empty();
  if (!is_graders) check_module_name(form);
  top.interfaces().require(form, form[1]);
}

Expression* misplaced_require(Lowering& /*lowering*/, const Syntax& form) {
  operands_of(form);
  mistake("define", form, "found a module require that is not at the top level");
}

bool is_design_tag(const Keyword& keyword) { return keyword.declare == declare_tag; }

std::span<const Keyword> test_engine_forms() { return test_engine_rows; }

std::span<const Keyword> design_tags() { return tags; }

}  // namespace pupil::htdp
