#include "tools/grade/doubts/languages.h"

#include <algorithm>

#include "runtime/language/gaps.h"

namespace pupil {
namespace {

// Whether it compiled, and has a definition for each name that it uses.
bool is_sound(const Solution& solution) {
  const Program& program = solution.program;
  std::vector<bool> is_defined(program.globals.size());
  for (const Form& form : program.forms) {
    if (form.global) is_defined[*form.global] = true;
  }
  for (std::size_t index = 0; index < is_defined.size(); ++index) {
    const Global& global = program.globals[index];
    if (!is_defined[index] && !global.exported && !global.builtin) return false;
  }
  return !solution.has_errors();
}

bool is_expected(const Assignment& assignment, Language language) {
  if (const std::optional<Language> level = assignment.suite().level)
    return stays_within(language, *level);
  const Solution* reference = assignment.reference();
  return stays_within(language, assignment.suite().program.language) ||
         (reference != nullptr && stays_within(language, reference->program.language));
}

std::optional<Solution> try_language(SubmittedProgram& submitted, Language language) {
  if (!submitted.has_source()) return std::nullopt;
  submitted.impose(language);
  Solution solution = submitted.compile_solution();
  if (is_sound(solution)) return solution;
  submitted.impose(std::nullopt);
  return std::nullopt;
}

}  // namespace

Solution compile_in_likeliest_language(const Assignment& assignment, SubmittedProgram& submitted,
                                       Review& review) {
  const Solution* reference = assignment.reference();
  const Language wanted = assignment.suite().level.value_or(
      (reference ? reference->program : assignment.suite().program).language);
  const auto marked_as = [](Language language) {
    return "; it was marked as " + std::string(name_of(language));
  };
  Solution solution;
  try {
    solution = submitted.compile_solution();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    std::optional<Solution> second =
        admits_gap(message) ? try_language(submitted, wanted) : std::nullopt;
    if (!second) throw;
    review.flag(Doubt::Language,
                std::string(message.substr(0, message.find(';'))) + marked_as(wanted));
    return std::move(*second);
  }
  const Language declared = solution.program.language;
  if (is_expected(assignment, declared)) return solution;
  if (!is_sound(solution)) {
    if (std::optional<Solution> second = try_language(submitted, wanted)) {
      solution = std::move(*second);
    }
  }
  review.flag(Doubt::Language, submitted.source_name() + " says that it is in " +
                                   std::string(name_of(declared)) + ", but the assignment is in " +
                                   std::string(name_of(wanted)) +
                                   marked_as(solution.program.language));
  return solution;
}

}  // namespace pupil
