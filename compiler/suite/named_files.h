// The files that a suite requires, loads or includes. A mention of the students' file is taken out,
// since it would mean whichever copy lies beside the suite; its names come from each submission.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/suite/suite.h"

namespace pupil {

// Whether the class has handed in a file of some name, compared with the suite's own copy.
enum class HandedIn : std::uint8_t { No, Unchanged, Changed };
using Survey = std::function<HandedIn(const std::string& name, const std::string& copy)>;

class NamedFiles {
 public:
  // Reads each file that the suite's options do not say is the students'.
  NamedFiles(Compilation& compilation, SyntaxSpan forms, Suite& suite);

  // For a suite with no `file` option: the files that are not there, and those that students
  // changed.
  std::vector<std::string> find_students_files(const Survey& survey);
  // The same, once the suite has been compiled with the rest as helpers: the files whose own
  // definitions would be tested. `idle_tests` use nothing from a submission.
  std::vector<std::string> find_tested_files(SyntaxSpan forms, SyntaxSpan idle_tests,
                                             bool imports_nothing) const;

  // The forms of the instructor's own files.
  std::vector<const Syntax*> helper_forms() const;
  // The files that a submission may well require too.
  std::vector<std::string> shared_files() const;
  // The last mention of a file that is not the students', nor a support file, nor one of checks. It
  // may be null.
  const Syntax* undeclared() const;
  bool is_students(std::string_view path) const;

  // Null if nothing is left. Throws a Diagnostic.
  const Syntax* without_students_files(const Syntax& form);
  // What that has found out.
  const std::map<std::string, std::string>& chosen_names() const { return chosen_; }
  bool renames() const { return renames_; }
  std::string students_name(std::string_view name) const;

 private:
  struct File {
    const Syntax* path;
    bool is_plain;  // it is named without a prefix or a choice of names
    bool is_present = false;
    bool has_checks = false;
    HandedIn handed_in = HandedIn::No;
    std::vector<const Syntax*> forms = {};

    std::string name() const;
  };

  // The names of the students' file, as one clause of a `require` offers them.
  struct Selection {
    std::string prefix = {};
    std::map<std::string, std::string> chosen = {};
    bool offers_the_rest = true;
  };

  void add(const Syntax& path, bool is_plain);
  bool is_candidate(const File& file) const;
  bool is_required_by_another(const File& file) const;
  Selection select(const Syntax& spec);

  Compilation& compilation_;
  Suite& suite_;
  Compilation scratch_;  // holds the files' forms
  std::vector<File> files_;
  std::vector<std::string> prefixes_;
  std::map<std::string, std::string> chosen_;       // from the suite's name to the student's
  std::map<std::string, std::string> chosen_from_;  // from the student's name to its file
  bool renames_ = false;
};

// Whether a form shares the suite's top level with the file that it names.
bool is_load(const Syntax& form);

}  // namespace pupil
