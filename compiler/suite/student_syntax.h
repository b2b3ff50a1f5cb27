// A suite is compiled once, and takes every name of the student's for a variable. That will not do
// if the name is a macro, or a structure in a pattern, or a form such as `match` that the student
// was asked to write. For a submission with such a name, the suite is compiled again together with
// that submission, as one program. No other submission pays for this.
//
// The first compilation may have errors that are due only to this. They are excused: the tests that
// have them fail, for a submission that does not make them go away.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "compiler/front_end.h"
#include "compiler/suite/suite.h"

namespace pupil {

// The front end has lowered all of the suite's forms.
std::vector<LibraryForm> find_library_forms(FrontEnd& front_end, SyntaxSpan forms);
std::vector<std::string_view> find_open_names(FrontEnd& front_end, SyntaxSpan forms);

// The library forms that must be the student's: those whose uses make sense only as calls, and
// those that no test uses except as its subject.
std::vector<std::string> find_students_forms(const Compilation& compilation, const Suite& suite,
                                             SyntaxSpan forms, SyntaxSpan tests,
                                             SyntaxSpan idle_tests);

// Turns each error that can be excused into a warning, or drops it if there is a reference, which
// will show whether it goes away.
void excuse_errors(Compilation& compilation, FrontEnd& front_end, SyntaxSpan forms, Suite& suite);

// What a submission defines at its top level, besides variables.
struct SyntaxNames {
  std::vector<std::string> macros;
  std::vector<std::string> structures;
};

// The library forms that mean the submission's own function, though nothing says that they must.
std::vector<std::string> forms_taken_over(const Suite& suite, const Program& submission);
bool needs_syntax_of(const Suite& suite, const Program& submission, const SyntaxNames& names);
// Sets the options that say which of the suite's names mean what the submission defines.
void choose_adopted_names(const Suite& suite, const Program& submission, CompileOptions& options);

}  // namespace pupil
