#include "compiler/source/diagnostic.h"

#include "runtime/limits.h"

namespace pupil {

void report(std::vector<Diagnostic>& diagnostics, Diagnostic diagnostic) {
  if (diagnostics.size() < limits::diagnostics) {
    diagnostics.push_back(std::move(diagnostic));
  } else if (diagnostics.size() == limits::diagnostics &&
             diagnostic.severity == Diagnostic::Severity::Error) {
    diagnostics.push_back({"there are more problems, but only the first " +
                               std::to_string(limits::diagnostics) + " are shown",
                           diagnostic.position});
  }
}

}  // namespace pupil
