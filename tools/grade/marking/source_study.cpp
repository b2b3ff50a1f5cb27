#include "tools/grade/marking/source_study.h"

#include "tools/design/design.h"
#include "tools/grade/marking/own_assertions.h"
#include "tools/grade/marking/structure.h"

namespace pupil {

Verdict SourceStudy::judge(const Check& check, Allowance allowance) {
  if (!solution_.usage) {
    return fail(Status::Error,
                "this test reads the source, so it cannot check a bytecode file that was compiled "
                "with --strip; hand in the source, or compile it without --strip");
  }
  if (check.kind == Check::Kind::Designed) return judge_designed(check, allowance);
  if (check.kind == Check::Kind::Catches) {
    return judge_catches(assignment_, spare_machine(), open_program(), check, allowance);
  }
  return judge_structure(check, assignment_.suite(), solution_);
}

Verdict SourceStudy::judge_designed(const Check& check, Allowance allowance) {
  const std::string& function = check.subject;
  Machine& machine = spare_machine();
  machine.reset();
  allow_memory(machine, allowance.memory);
  machine.set_fuel(loading_budget(allowance));
  machine.set_output(nullptr, limits::test_output);
  const DesignReport report =
      analyse_designs(machine, handin_.source_name(), handin_.source_bytes(), handin_.options(),
                      {function, allowance.fuel});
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

// The student may have written assertions and no definitions at all.
const Program& SourceStudy::open_program() {
  if (!open_program_) {
    CompileOptions options = handin_.options();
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
    open_program_ = std::make_unique<Program>(handin_.compile_source(options).program);
  }
  return *open_program_;
}

}  // namespace pupil
