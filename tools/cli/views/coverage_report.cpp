#include "tools/cli/views/coverage_report.h"

#include "runtime/io/escape.h"
#include "runtime/language/complaints.h"
#include "vm/runner.h"

namespace pupil {

std::string coverage_report(const Coverage& coverage, std::string_view folder) {
  if (coverage.unreached.empty()) {
    return coverage.has_assertions ? "The assertions reach every expression of every function.\n"
                                   : "There are no assertions, and no function for one to reach.\n";
  }
  std::string lines =
      "No assertion reaches " + count_of(coverage.unreached.size(), "expression") + ":\n";
  for (const Coverage::Unreached& each : coverage.unreached) {
    const std::string file = std::string(folder) + coverage.sources[each.position.file].name;
    append_printable(lines, describe_place(file, each.position) + ": in " + each.definition + ": " +
                                coverage.excerpt(each) + "\n");
  }
  return lines;
}

}  // namespace pupil
