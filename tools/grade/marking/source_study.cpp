#include "tools/grade/marking/source_study.h"

#include "runtime/builtins/scheme/core_names.h"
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
  return judge_structure(check, assignment_.suite(), *solution_.usage, solution_.program.language);
}

Verdict SourceStudy::judge_designed(const Check& check, Allowance /*allowance*/) {
  return fail_function(check.subject, Status::Error, "designs cannot be checked");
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
      if (global.exported && reference.language == Language::Scheme && !is_core_scheme_name(name)) {
        options.imports.emplace_back(name);
      }
    }
    open_program_ = std::make_unique<Program>(handin_.compile_source(options).program);
  }
  return *open_program_;
}

}  // namespace pupil
