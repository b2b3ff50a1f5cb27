#include "tools/grade/doubts/syntax.h"

#include <algorithm>

#include "compiler/suite/library_names.h"
#include "compiler/suite/student_syntax.h"

namespace pupil {
namespace {

bool has_word(std::string_view text, std::string_view word) {
  constexpr std::string_view spaces = " \n\t()[]";
  for (std::size_t at = text.find(word); at != std::string_view::npos;
       at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || spaces.find(text[at - 1]) != std::string_view::npos) &&
        (end == text.size() || spaces.find(text[end]) != std::string_view::npos)) {
      return true;
    }
  }
  return false;
}

// A suite keeps the core of the language, whatever a student defines. Racket would give a file that
// requires the submission the student's `pair?` or `exp` instead.
void flag_shadowed_builtins(const Suite& suite, const Program& submission,
                            SubmissionResult& result) {
  for (const Global& global : submission.globals) {
    if (!global.exported || !global.builtin) continue;
    const std::string name(submission.text(global.name));
    const auto is_imported = [&](const Global& other) {
      return other.imported && suite.program.text(other.name) == name;
    };
    if (std::any_of(suite.program.globals.begin(), suite.program.globals.end(), is_imported))
      continue;
    for (std::size_t test = 0; test < suite.tests.size(); ++test) {
      if (result.tests[test].status == Status::Pass || !has_word(suite.tests[test].source, name))
        continue;
      result.review.flag(Doubt::Choice, "the tests used the built-in " + name +
                                            ", not the submission's own; (from-student " + name +
                                            ") would change that");
      break;
    }
  }
}

}  // namespace

void flag_syntax_doubts(const Suite& suite, const Suite* fitted, const Program& submission,
                        SubmissionResult& result) {
  if (!suite.reference.empty() || result.count(Status::Pass) == result.tests.size()) return;
  if (suite.in_order) flag_shadowed_builtins(suite, submission, result);
  for (const std::string& name : forms_taken_over(suite, submission)) {
    result.review.flag(Doubt::Choice,
                       "the tests used the submission's own " + name + ", not Pupil's");
  }
  // With no reference, nothing has shown that the excused errors are not the suite's own.
  const auto is_defined = [&](const std::string& name) { return exports(submission, name); };
  for (const Excuse& excuse : (fitted != nullptr ? *fitted : suite).excuses) {
    if (!std::all_of(excuse.names.begin(), excuse.names.end(), is_defined)) continue;
    result.review.flag(Doubt::Choice, "line " + std::to_string(excuse.position.line) +
                                          " of the suite does not compile, as " + excuse.names[0] +
                                          " is no macro or structure here");
    return;
  }
}

}  // namespace pupil
