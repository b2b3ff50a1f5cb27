#include "compiler/suite/pitfalls.h"

#include <algorithm>

#include "compiler/suite/forms.h"
#include "compiler/suite/library_names.h"

namespace pupil {
namespace {

// It could come in by a way that NamedFiles does not see, such as a helper's `require`.
void reject_copy_of_submission(Compilation& compilation, const NamedFiles& files,
                               const Suite& suite) {
  for (std::size_t index = 1; index < compilation.sources.size(); ++index) {
    const std::string& name = compilation.sources[index].name;
    if (name == suite.reference || !files.is_students(name)) continue;
    compilation.diagnostics.push_back(
        {"the suite would test this copy of " + name + ", rather than each student's",
         {1, 1, static_cast<std::uint32_t>(index)},
         "do not require it: whatever the suite leaves undefined comes from the submission"});
  }
}

// A required file that supplies every name is surely a solution, and everyone would pass. One that
// supplies only some may be a solution or a helper, and the suite's `file` tells which.
void question_required_file(const Syntax& path, const Suite& suite, bool uses_submission,
                            std::vector<Diagnostic>& diagnostics) {
  const std::string name(path.text());
  const std::string advice =
      "if students hand in that file, say so: (suite \"Title\" (file \"" + name + "\"))";
  if (!uses_submission) {
    diagnostics.push_back(
        {"the tests use nothing from a submission, because " + name + " defines it all",
         path.position, advice});
  } else if (suite.files.empty()) {
    diagnostics.push_back(
        {"the tests use this copy of " + name + ", and no student's version of what it defines",
         path.position, advice + "; if not, name the file that they do hand in",
         Diagnostic::Severity::Warning});
  }
}

}  // namespace

void warn_of_late_command(const Syntax& form, std::vector<Diagnostic>& diagnostics) {
  const std::string_view head = head_of(form);
  if (!head.ends_with('!')) return;
  diagnostics.push_back({std::string(head) + " : runs before every test, even those above it",
                         form.position, "to keep it to one test, put it inside that test",
                         Diagnostic::Severity::Warning});
}

void report_pitfalls(Compilation& compilation, const NamedFiles& files, const Suite& suite) {
  reject_copy_of_submission(compilation, files, suite);
  const Program& program = suite.program;
  const auto imports = [&](bool counts_library_names) {
    return suite.checks_structure || suite.checks_assertions || !suite.excuses.empty() ||
           std::any_of(program.globals.begin(), program.globals.end(), [&](const Global& global) {
             return global.imported &&
                    (counts_library_names || !is_library_name(suite, program.text(global.name)));
           });
  };
  const Syntax* undeclared = files.undeclared();
  if (undeclared != nullptr) {
    question_required_file(*undeclared, suite, imports(false), compilation.diagnostics);
  } else if (!imports(true)) {
    // A solution with its own assertions is a valid suite, which every submission passes.
    compilation.diagnostics.push_back(
        {"the tests use nothing from a submission", suite.tests.front().position,
         "leave undefined what students must write, and list it in from-student if it is built in",
         Diagnostic::Severity::Warning});
  }
}

}  // namespace pupil
