#include "tools/grade/marking/structure.h"

#include <algorithm>

#include "runtime/builtins/library.h"

namespace pupil {
namespace {

template <typename Names>
bool has(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

// As anywhere in a suite, a built-in's name means the built-in, unless it is from the student.
bool uses(const Usage::Reach& reach, std::string_view name, const Suite& suite, Language language) {
  const Builtin* builtin = find_builtin(language, name);
  // A library's built-in is known only by its name.
  if (std::any_of(reach.builtins.begin(), reach.builtins.end(), [&](const Builtin* used) {
        return used->name == name || (builtin != nullptr && used->primary == builtin->primary);
      })) {
    return true;
  }
  const bool may_be_students = builtin == nullptr || has(suite.from_student, name) ||
                               record_of(language).is_convenience(name);
  if (may_be_students && has(reach.definitions, name)) return true;
  if (name == "lambda" || name == "λ") return has(reach.forms, "lambda") || has(reach.forms, "λ");
  return has(reach.forms, name);
}

}  // namespace

Verdict judge_structure(const Check& check, const Suite& suite, const Solution& solution) {
  const std::string& function = check.subject;
  const std::optional<Usage::Reach> reach = solution.usage->reach(function);
  if (!reach) return fail_missing(function);
  // What a broken definition would have used is unknown.
  if (!reach->broken.empty()) return fail_broken(solution.program, reach->broken);
  if (!reach->unwritten.empty()) {
    return fail_function(function, Status::Error,
                         function + " cannot be judged: " + std::string(reach->unwritten));
  }

  const auto complain = [&](const std::string& complaint) {
    return fail_function(function, Status::Fail, function + " " + complaint);
  };
  const bool is_recursive = !reach->recursive.empty();
  if (check.kind == Check::Kind::Recursive && !is_recursive) {
    return complain("needs to be recursive, itself or through a helper");
  }
  if (check.kind == Check::Kind::NotRecursive && is_recursive) {
    return complain("must not be recursive, but " + std::string(reach->recursive) +
                    " calls itself");
  }
  for (const std::string& name : check.names) {
    const bool is_used = uses(*reach, name, suite, solution.program.language);
    if (check.kind == Check::Kind::Uses && !is_used) {
      return complain("needs to use " + name + ", itself or through a helper");
    }
    if (check.kind == Check::Kind::Avoids && is_used) {
      return complain("must not use " + name + ", itself or through a helper");
    }
  }
  return nullptr;
}

}  // namespace pupil
