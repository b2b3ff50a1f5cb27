#include "tools/grade/marking/source_study.h"

#include <algorithm>
#include <set>

#include "compiler/suite/forms.h"
#include "runtime/language/gaps.h"
#include "tools/design/design.h"
#include "tools/grade/marking/own_assertions.h"
#include "tools/grade/marking/structure.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {
namespace {

// An assertion that is unfilled, or is about another question, says nothing of the reference.
void drop_idle_assertions(std::vector<core::Form>& forms, const Program& reference) {
  std::set<std::string_view> names;
  for (const Global& global : reference.globals) {
    if (global.exported) names.insert(reference.text(global.name));
  }
  std::vector<const Syntax*> sources;
  sources.reserve(forms.size());
  for (const core::Form& form : forms) sources.push_back(form.source);
  add_dependent_names(sources, names);
  std::erase_if(forms, [&](const core::Form& form) {
    const bool is_assertion = form.kind == FormKind::Check || find_assertion(form.kind) != nullptr;
    const auto is_hole = [](std::string_view name) { return name != "_" && is_placeholder(name); };
    const bool has_pattern = find_name(*form.source, [](std::string_view name) {
                               return name.find("match") != std::string_view::npos;
                             }) != nullptr;
    return is_assertion && (!mentions_any(*form.source, names) ||
                            (!has_pattern && find_name(*form.source, is_hole) != nullptr));
  });
}

// Whether any part of a program, its assertions included, uses something that Pupil lacks.
bool has_gap(const Solution& whole) {
  return admits_gap(whole.program.strings) ||
         std::any_of(whole.diagnostics.begin(), whole.diagnostics.end(),
                     [](const Diagnostic& problem) { return admits_gap(problem.message); });
}

}  // namespace

Verdict SourceStudy::judge(const Check& check, Allowance allowance) {
  if (!solution_.usage) {
    return fail(Status::Error,
                "this test reads the source, so it cannot check a bytecode file that was compiled "
                "with --strip; hand in the source, or compile it without --strip");
  }
  if (check.kind == Check::Kind::Designed) return judge_designed(check, allowance);
  if (check.kind == Check::Kind::Catches) return judge_assertions(check, allowance);
  if (check.kind == Check::Kind::Covered) return judge_covered(check, allowance);
  return judge_structure(check, assignment_.suite(), solution_);
}

Verdict SourceStudy::judge_designed(const Check& check, Allowance allowance) {
  const std::string& function = check.subject;
  Machine& machine = spare_machine();
  machine.reset();
  allow_memory(machine, allowance.memory);
  machine.set_fuel(loading_budget(allowance));
  machine.set_output(nullptr, limits::test_output);
  const Solution* reference = assignment_.reference();
  const DesignReport report = analyse_designs(
      machine, submitted_.source_name(), submitted_.source_bytes(), submitted_.options(),
      {function, allowance.fuel, reference ? &reference->program : nullptr});
  bool has_examples = false;
  std::string nearest;
  for (const DesignedCall& call : report.calls) {
    if (call.function != function) continue;
    has_examples = true;
    for (const Design& design : call.designs) {
      if (design.is_confirmed) return nullptr;
      if (design.kind == Design::Kind::Full) {
        nearest = "; nothing shows that " + design.expression +
                  " holds: give the call's value too, or a definition that works";
      } else if (design.kind == Design::Kind::Partial) {
        nearest = "; " + design.expression + " is a partial design. " + design.explanation;
      }
    }
  }
  if (!has_examples && !solution_.usage->reach(function)) return fail_missing(function);
  return fail_function(function, Status::Fail,
                       function +
                           " needs a full design: a same! that works out a call of it from "
                           "the arguments just as they are" +
                           nearest);
}

Verdict SourceStudy::judge_assertions(const Check& check, Allowance allowance) {
  Verdict failure = judge_catches(assignment_, spare_machine(), open_program(), check, allowance);
  if (failure && !admits_gap(failure->reason) && has_gap(submitted_.compile_whole())) {
    failure->reason += ", as far as can be told: it uses something that Pupil lacks";
  }
  return failure;
}

Verdict SourceStudy::judge_covered(const Check& check, Allowance allowance) {
  if (!coverage_) {
    Machine& machine = spare_machine();
    machine.reset();
    allow_memory(machine, allowance.memory);
    machine.set_output(nullptr, limits::test_output);
    machine.state.random = assignment_.loading_seed();
    coverage_ = measure_coverage(machine, submitted_.source_name(), submitted_.source_bytes(),
                                 submitted_.options(), assignment_.allowance().fuel);
  }
  std::vector<std::string> functions = check.names;
  functions.insert(functions.begin(), check.subject);
  for (const std::string& function : functions) {
    const std::optional<Usage::Reach> reach = solution_.usage->reach(function);
    if (!reach) return fail_missing(function);
    if (!reach->broken.empty()) return fail_broken(solution_.program, reach->broken);
    const auto is_in_it = [&](const Coverage::Unreached& each) {
      return each.definition == function;
    };
    const auto first =
        std::find_if(coverage_->unreached.begin(), coverage_->unreached.end(), is_in_it);
    std::string reason;
    if (!reach->unwritten.empty()) {
      reason = function + " cannot be judged: " + std::string(reach->unwritten);
    } else if (!coverage_->has_assertions) {
      reason = "the submission has no assertions to reach " + function;
    } else if (first != coverage_->unreached.end()) {
      reason = "no assertion of the submission's reaches " + coverage_->excerpt(*first) +
               ", on line " + std::to_string(first->position.line) + " in " + function;
    } else {
      continue;
    }
    if (!coverage_->gap.empty()) reason += ", as far as can be told: " + coverage_->gap;
    return fail_function(function, Status::Fail, reason);
  }
  return nullptr;
}

// The student may have written assertions and no definitions at all.
const Program& SourceStudy::open_program() {
  if (!open_program_) {
    CompileOptions options = submitted_.options();
    options.open_globals = true;
    options.import_unbound = true;
    options.imports = assignment_.suite().from_student;
    const Program& reference = assignment_.reference()->program;
    for (const Global& global : reference.globals) {
      const std::string_view name = reference.text(global.name);
      if (global.exported && record_of(reference.language).is_convenience(name)) {
        options.imports.emplace_back(name);
      }
    }
    open_program_ = std::make_unique<Program>(
        submitted_.compile_altered(std::move(options), [&](Compilation& compilation) {
          drop_idle_assertions(compilation.module.forms, reference);
        }));
  }
  return *open_program_;
}

}  // namespace pupil
