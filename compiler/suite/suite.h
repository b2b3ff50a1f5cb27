// A compiled suite. Its program holds the suite's own definitions, and one function for each
// operand of each check; the tests say what to do with those functions. The names that the suite
// leaves undefined are imported from whichever submission it is loaded with.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vm/checks/assertion_forms.h"

namespace pupil {

// An expression in a check. Its function takes the test's variables that are in scope there.
struct SuiteExpression {
  std::uint32_t function = 0;  // counted from Suite::first_function
  std::string text;            // short enough for a message
  std::string whole_text;      // short enough for a page
  std::string callee;          // the first name in it that the submission defines, if any
  std::optional<std::size_t> argument_count;  // if it is just a call of that name
  std::string problem = {};                   // why it did not compile; see student_syntax.h
};

// What a generator of `for-all` stands for.
struct InputSet {
  enum class Kind : std::uint8_t {
    Integer,    // from `low` to `high`
    Boolean,    // an Integer from 0 to 1
    Character,  // an Integer that is an index into `alphabet`
    Choice,     // an Integer that is an index into `choices`
    Fraction,   // `parts` are an integer, a denominator, and a numerator to add to the integer
    Tuple,      // a list with one element from each of `parts`
    List,       // from `low` to `high` elements from the one part
    Text,       // the same, of characters
    Symbol,     // the same
    Picture,    // the same, of Tuples that each add a shape; see ShapePart
  };
  enum ShapePart : std::uint8_t { Outline, Width, Height, Colour, Placement };
  static constexpr std::int64_t outline_count = 4;
  static constexpr std::int64_t colour_count = 4;
  static constexpr std::int64_t placement_count = 3;

  Kind kind = Kind::Integer;
  std::int64_t low = 0;
  std::int64_t high = 0;
  std::vector<InputSet> parts = {};
  std::u32string alphabet = {};
  std::vector<SuiteExpression> choices = {};

  bool is_atom() const { return kind <= Kind::Choice; }
  bool is_sequence() const { return kind >= Kind::List; }
};

struct Check {
  enum class Kind : std::uint8_t {
    Assertion,  // a row of the table of assertions, such as `same!`
    Close,
    Error,
    Prints,
    Agrees,
    Rackunit,  // runs its expression, in which no rackunit check may fail
    Series,    // runs one of the tests that its expression holds; see `member`
    Command,   // runs its expression for its effects
    Define,    // makes the value of its expression a variable, for the rest of the test
    ForAll,
    // These study the submission's source.
    Uses,
    Avoids,
    Recursive,
    NotRecursive,
    Designed,
    Catches,
    Covered,
  };

  Kind kind = Kind::Assertion;
  const AssertionForm* assertion = nullptr;
  std::vector<SuiteExpression> expressions;
  std::string subject;             // the function that is studied, or the file of `catches!`
  std::vector<std::string> names;  // what is used or avoided, or the variables that it binds
  std::string message;             // what a rackunit check adds to its failure

  // Of a Series. Its tests follow one another, and each has the same expression.
  std::uint32_t member = 0;
  bool is_last_member = true;

  // Of a `for-all`.
  InputSet inputs;  // a Tuple, with one part for each name
  std::uint32_t trials = 0;
  std::vector<Check> body;
};

struct SuiteTest {
  std::string name;
  std::string source;
  Position position;
  std::int64_t points_numerator = 1;
  std::int64_t points_denominator = 1;
  bool hidden = false;
  std::string_view shown_after = {};  // Gradescope's word for when a hidden test is shown, if ever
  bool has_part_marks = false;
  std::string hint;
  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> memory;
  std::vector<Check> checks;
  bool compares_with_reference = false;
  std::size_t forms_before = 0;  // how many of the program's forms run before it
};

// What a suite that loads the students' file defines for it to use.
struct SuppliedName {
  std::string name;
  bool replaces_data = false;  // it takes the place of the student's own, unless that is a function
};

// A form that a program is free to define, such as `match`, and that the suite uses.
struct LibraryForm {
  std::string name;
  bool reads_as_call = true;  // every use of it would do as a call of a function
};

// An error that goes away if one of these names is a macro or a structure of the submission's.
struct Excuse {
  Position position;
  std::vector<std::string> names;
};

// The files that it names are relative to its own folder.
struct Suite {
  std::string title;
  std::vector<std::string> files;  // that students hand in
  std::string reference;
  std::vector<std::string> support;
  std::vector<std::string> from_student;
  std::optional<Language> level;  // the highest that students may use, if not the suite's own
  bool strict = false;
  bool in_order = false;  // the tests and the other forms run in turn, and share their state
  std::vector<SuiteTest> tests;

  Program program;
  std::uint32_t first_function = 0;
  // One more function: (lambda (token function arguments) (cons token (apply function arguments))).
  std::uint32_t guard = 0;
  std::vector<std::string> library_names;  // see library_names.h
  std::vector<SuppliedName> supplied;
  std::size_t forms_before_submission = 0;  // those above the `load` of the students' file

  // See student_syntax.h.
  std::vector<std::pair<std::string, std::string>> open_names;  // the suite's, and the student's
  std::vector<LibraryForm> library_forms;
  std::vector<std::string> students_forms;
  std::vector<Excuse> excuses;
  bool holds_submission = false;

  // What its checks ask of the grader.
  bool assigns_imports = false;
  bool compares_with_reference = false;
  bool checks_structure = false;
  bool checks_assertions = false;
  std::vector<std::string> faulty_versions;  // the files of `catches!`, each once

  std::string first_file() const { return files.empty() ? "" : files.front(); }
};

}  // namespace pupil
