#include "compiler/suite/test_parser.h"

#include <algorithm>

#include "compiler/reader/write_syntax.h"
#include "compiler/source/near_miss.h"
#include "compiler/suite/forms.h"
#include "compiler/suite/generators.h"
#include "compiler/suite/options.h"
#include "runtime/builtins/builtin.h"
#include "runtime/limits.h"

namespace pupil {
namespace {

constexpr std::size_t any_count = FormShape::any;
constexpr std::uint32_t default_trials = 100;

struct CheckForm {
  std::string_view word;
  Check::Kind kind;
  std::size_t least;
  std::size_t most;
  std::string_view example;
};

constexpr CheckForm check_forms[] = {
    {"close!", Check::Kind::Close, 3, 3, "(area 1) 3.14 0.01"},
    {"error!", Check::Kind::Error, 1, 2, "(average (list))"},
    {"prints!", Check::Kind::Prints, 2, 2, "(greet \"Ada\") \"Hello, Ada\\n\""},
    {"agrees!", Check::Kind::Agrees, 1, 1, "(double 2)"},
    {"for-all", Check::Kind::ForAll, 2, any_count, "((n (integer 0 9))) (agrees! (double n))"},
    {"uses!", Check::Kind::Uses, 2, any_count, "total map"},
    {"avoids!", Check::Kind::Avoids, 2, any_count, "total reverse"},
    {"recursive!", Check::Kind::Recursive, 1, 1, "total"},
    {"not-recursive!", Check::Kind::NotRecursive, 1, 1, "total"},
    {"designed!", Check::Kind::Designed, 1, 1, "total"},
    {"catches!", Check::Kind::Catches, 1, 1, "\"buggy.rkt\""},
    {"covered!", Check::Kind::Covered, 1, any_count, "total average"},
};

constexpr std::string_view other_words[] = {"suite",  "test", "points", "hidden",    "hint",
                                            "memory", "fuel", "trials", "part-marks"};

const CheckForm* find_check_form(std::string_view word) {
  const auto* found = std::find_if(std::begin(check_forms), std::end(check_forms),
                                   [&](const CheckForm& form) { return form.word == word; });
  return found == std::end(check_forms) ? nullptr : found;
}

FormShape shape_of_check(const Syntax& form) {
  return {form, find_check_form(head_of(form))->example};
}

bool has_message(const Syntax& check, Language language) {
  const Builtin* builtin = find_builtin(language, head_of(check));
  return builtin != nullptr && check.size - 1 == builtin->arity.most;
}

// Without what open_test_groups() may have put around a member of a suite, which has its place.
const Syntax& as_written(const Syntax& form) {
  const Syntax* last = form.is_list() && form.size > 0 ? form.items().back() : nullptr;
  return last != nullptr && last->begin == form.begin ? as_written(*last) : form;
}

}  // namespace

TestParser::TestParser(Compilation& compilation, SyntaxSpan forms, const CheckNames& checks,
                       Suite& suite)
    : compilation_(compilation),
      language_(compilation.module.language),
      suite_(suite),
      checks_(checks) {
  for (const Syntax* form : forms) own_names_.insert(name_defined_by(*form));
}

// A form's head, unless the suite has given that name a meaning of its own.
std::string_view TestParser::word_of(const Syntax& form) const {
  const std::string_view head = head_of(form);
  return own_names_.contains(head) ? "" : head;
}

// A suite in any language has the plain assertions, beside the language's own.
const AssertionForm* TestParser::assertion_named(std::string_view word) const {
  const AssertionForm* own = find_assertion(language_, word);
  return own != nullptr ? own : find_assertion(AssertionFamily::Plain, word);
}

const AssertionForm* TestParser::assertion_of(const Syntax& form) const {
  const AssertionForm* like = find_assertion_like(word_of(form));
  if (like == nullptr) return assertion_named(word_of(form));
  return checks_.is_one_test(form) && form.size == like->operands.least + 1 ? like : nullptr;
}

std::optional<Check::Kind> TestParser::kind_of(const Syntax& form) const {
  if (assertion_of(form) != nullptr) return Check::Kind::Assertion;
  const std::string_view word = word_of(form);
  if (const CheckForm* check = find_check_form(word)) return check->kind;
  const bool is_declaration = word.starts_with("define") || word == "require" || word == "provide";
  if (is_declaration || !checks_.runs_checks(form)) return std::nullopt;
  return Check::Kind::Rackunit;
}

bool TestParser::is_test(const Syntax& form) const {
  if (word_of(form) == "test" || kind_of(form)) return true;
  reject_misspelling(form);
  reject_buried_check(form);
  return false;
}

// It would be taken for a call of the student's function, and the test would be lost.
void TestParser::reject_buried_check(const Syntax& form) const {
  const std::vector<std::string>& students = suite_.from_student;
  const Syntax* found = find_name(form, [&](std::string_view name) {
    return assertion_named(name) != nullptr && !own_names_.contains(name) &&
           std::find(students.begin(), students.end(), name) == students.end();
  });
  if (found == nullptr) return;
  throw Diagnostic{
      std::string(found->name->text) + " : may stand only at the top level, or directly in a test",
      found->position, "a test can name a value before its checks, with (define name expression)"};
}

// Any unknown name might be the student's, so a misspelt word would otherwise cost every student a
// test, or drop one without a sound.
void TestParser::reject_misspelling(const Syntax& form) const {
  checks_.reject_other_framework(form);
  const std::string_view word = word_of(form);
  if (word.empty() || word == "set!" || word == "let" || find_builtin(language_, word)) return;
  NearMiss near_miss(word);
  for (const AssertionForm& row : assertion_forms()) {
    if (assertion_named(row.name) != nullptr) near_miss.consider(row.name);
  }
  for (const CheckForm& check : check_forms) near_miss.consider(check.word);
  for (const std::string_view other : other_words) {
    if (other == word) reject_form(form, "does not belong here");
    near_miss.consider(other);
  }
  if (const std::string note = near_miss.note(); !note.empty()) {
    reject_form(form, "is not a form of suites", note);
  }
}

SuiteTest TestParser::parse(FrontEnd& front_end, const Syntax& form) {
  front_end_ = &front_end;
  variables_.clear();
  SuiteTest test;
  test.position = form.position;
  test.source =
      compilation_.sources[form.position.file].text.substr(form.begin, form.end - form.begin);
  std::vector<const Syntax*> checks;
  if (word_of(form) == "test") {
    const FormShape shape(form, "\"doubling\" (points 2) (same! (double 2) 4)");
    const SyntaxSpan arguments = shape.arguments(1, any_count);
    test.name = shape.text(*arguments[0]);
    std::set<std::string_view> options;
    for (const Syntax* part : arguments.subspan(1)) {
      if (!parse_test_option(*part, test)) {
        checks.push_back(part);
      } else if (!options.insert(head_of(*part)).second) {
        reject_form(*part, "is given twice in this test");
      }
    }
  } else {
    test.name = test_case_name(form);
    checks.push_back(&form);
  }
  compares_ = false;
  if (!parse_as_assertions(form, test)) test.checks = parse_checks(form, checks);
  test.compares_with_reference = compares_;
  if (suite_.in_order && checks[0] == &form && test.checks[0].kind == Check::Kind::Rackunit &&
      !checks_.is_one_test(form)) {
    test.checks[0].kind = Check::Kind::Series;
  }
  // A check's message is all the name that a rackunit file can give it.
  const Syntax& last = form.is_list() ? *form.items().back() : form;
  if (suite_.in_order && test.name.empty() && head_of(form).starts_with("check") &&
      last.kind == Syntax::Kind::Text && has_message(form, language_)) {
    test.name = last.text();
    test.checks[0].message.clear();
  }
  if (test.name.empty()) test.name = syntax_to_text(compilation_, as_written(*checks.back()));
  return test;
}

// A test case that has nothing but the likes of `check-equal?` is taken as those assertions, whose
// failures show their values and steps.
bool TestParser::parse_as_assertions(const Syntax& form, SuiteTest& test) {
  if (!checks_.is_one_test(form)) return false;
  const Syntax* whole = &form;
  SyntaxSpan body(&whole, 1);
  if (form.is_headed_by("test-case") && form.size > 2 && !test.name.empty()) {
    body = form.items().subspan(2);
  }
  const auto fits = [&](const Syntax* part) {
    return checks_.is_one_test(*part) && find_equivalent(*part).row != nullptr;
  };
  if (!std::all_of(body.begin(), body.end(), fits)) return false;
  for (const Syntax* part : body) {
    const Equivalent equivalent = find_equivalent(*part);
    Check& check = test.checks.emplace_back();
    check.assertion = equivalent.row;
    check.message = equivalent.message;
    for (const Syntax* operand : equivalent.operands)
      check.expressions.push_back(lower(*operand, 0));
  }
  return true;
}

std::vector<Check> TestParser::parse_checks(const Syntax& owner, SyntaxSpan forms) {
  if (forms.empty()) reject_form(owner, "needed at least one check");
  const std::size_t outer_variables = variables_.size();
  std::vector<Check> checks;
  for (const Syntax* form : forms) {
    if (const auto kind = kind_of(*form)) {
      checks.push_back(parse_check(*form, *kind));
      continue;
    }
    reject_misspelling(*form);
    reject_buried_check(*form);
    // In a language without effects, an expression whose value is dropped is a mistake.
    const bool prepares =
        word_of(*form) == "define" || (record_of(language_).has_effects && form->is_list());
    if (!prepares || form == forms.back()) {
      throw Diagnostic{std::string(head_of(owner)) + " : needed a check here", form->position,
                       "for example: (true! " + syntax_excerpt(compilation_, *form) + ")"};
    }
    checks.push_back(parse_preparation(*form));
  }
  variables_.resize(outer_variables);
  return checks;
}

Check TestParser::parse_preparation(const Syntax& form) {
  Check check;
  if (word_of(form) != "define") {
    check.kind = Check::Kind::Command;
    check.expressions.push_back(lower(form, variables_.size()));
    return check;
  }
  const FormShape shape(form, "account (make-account 10)");
  const SyntaxSpan arguments = shape.arguments(2, any_count);
  if (!arguments[0]->is_name()) {
    reject_form(form, "can only name a value inside a test",
                "define the function at the top level of the suite");
  }
  check.kind = Check::Kind::Define;
  check.names.push_back(shape.name(*arguments[0]));
  check.expressions.push_back(lower(*shape.arguments(2, 2)[1], variables_.size()));
  bind(*arguments[0], true);
  return check;
}

Check TestParser::parse_check(const Syntax& form, Check::Kind kind) {
  Check check;
  check.kind = kind;
  if (kind == Check::Kind::Rackunit) {
    checks_.reject_empty_case(form);
    checks_.reject_other_framework(form);
    reject_buried_check(form);
    check.expressions.push_back(lower(form, variables_.size()));
    return check;
  }
  check.assertion = assertion_of(form);
  if (const AssertionForm* row = check.assertion) {
    FormShape(form, row->example).arguments(row->operands.least, row->operands.most);
  } else if (const CheckForm* known = find_check_form(head_of(form))) {
    shape_of_check(form).arguments(known->least, known->most);
  }
  if (kind == Check::Kind::ForAll) {
    parse_for_all(form, check);
  } else if (kind > Check::Kind::ForAll) {
    parse_study(form, check);
  } else {
    for (const Syntax* argument : arguments_of(form)) {
      check.expressions.push_back(lower(*argument, variables_.size()));
    }
  }
  if (kind == Check::Kind::Agrees) {
    require_reference(form);
    suite_.compares_with_reference = true;
    compares_ = true;
  }
  return check;
}

void TestParser::parse_for_all(const Syntax& form, Check& check) {
  const FormShape shape = shape_of_check(form);
  const Syntax& bindings = form[1];
  if (!bindings.is_list() || bindings.size == 0) shape.reject(bindings, "a list of variables");
  const std::size_t outer_variables = variables_.size();
  check.inputs.kind = InputSet::Kind::Tuple;
  for (const Syntax* binding : bindings.items()) {
    if (!binding->is_list() || binding->size != 2) {
      shape.reject(*binding, "a name and a generator, in brackets");
    }
    check.names.push_back(shape.name((*binding)[0]));
    check.inputs.parts.push_back(
        parse_generator((*binding)[1], language_,
                        [&](const Syntax& choice) { return lower(choice, outer_variables); }));
    bind((*binding)[0], false);
  }
  SyntaxSpan body = form.items().subspan(2);
  check.trials = default_trials;
  if (head_of(*body[0]) == "trials") {
    const FormShape trials(*body[0], "500");
    check.trials = static_cast<std::uint32_t>(
        trials.integer(*trials.arguments(1, 1)[0], 1, limits::for_all_trials));
    body = body.subspan(1);
  }
  for (const Syntax* part : body) {
    if (kind_of(*part) > Check::Kind::ForAll) reject_form(*part, "cannot stand inside for-all");
  }
  check.body = parse_checks(form, body);
  variables_.resize(outer_variables);
}

void TestParser::parse_study(const Syntax& form, Check& check) {
  const FormShape shape = shape_of_check(form);
  if (check.kind == Check::Kind::Catches) {
    require_reference(form);
    check.subject = shape.text(form[1]);
    std::vector<std::string>& versions = suite_.faulty_versions;
    if (std::count(versions.begin(), versions.end(), check.subject) == 0) {
      versions.push_back(check.subject);
    }
  } else {
    check.subject = shape.name(form[1]);
    for (const Syntax* name : form.items().subspan(2)) check.names.push_back(shape.name(*name));
  }
  const bool is_structure = check.kind < Check::Kind::Designed;
  if (!is_structure && suite_.files.size() > 1) {
    reject_form(form, "needs a suite of one file, as Pupil lacks it for several");
  }
  (is_structure ? suite_.checks_structure : suite_.checks_assertions) = true;
}

void TestParser::require_reference(const Syntax& form) const {
  if (suite_.reference.empty()) {
    reject_form(form, "needs a reference solution",
                "name one: (suite \"Title\" (reference \"solution.rkt\"))");
  }
}

void TestParser::bind(const Syntax& name, bool defined) {
  for (const TestVariable& variable : variables_) {
    if (variable.name->name == name.name) {
      throw Diagnostic{std::string(name.name->text) + " : is already a variable of this test",
                       name.position};
    }
  }
  variables_.push_back({&name, defined});
}

SuiteExpression TestParser::lower(const Syntax& expression, std::size_t variable_count) {
  std::vector<const Syntax*> parameters;
  for (std::size_t i = 0; i < variable_count; ++i) parameters.push_back(variables_[i].name);
  core::Lambda* function = nullptr;
  std::string problem;
  try {
    function = front_end_->lower_function(parameters, expression);
  } catch (Diagnostic& error) {
    problem = error.message;
    report(compilation_.diagnostics, std::move(error));
    function = front_end_->lower_function(
        parameters, *atom_at(compilation_, expression, Syntax::Kind::Boolean));
  }
  for (std::size_t i = 0; i < variable_count; ++i) {
    if (variables_[i].defined) {
      copied_variables_.emplace_back(function->parameters[i], expression.position);
    }
  }

  const std::vector<core::Global*>& globals = compilation_.module.globals;
  const Syntax* callee = find_name(expression, [&](std::string_view name) {
    return std::any_of(globals.begin(), globals.end(), [&](const core::Global* global) {
      return global->imported && global->name == name;
    });
  });
  const bool is_call = expression.is_list() && expression.size > 0 && callee == &expression[0];
  functions_.push_back(function);
  return {static_cast<std::uint32_t>(functions_.size() - 1),
          syntax_excerpt(compilation_, as_written(expression)),
          syntax_to_text(compilation_, as_written(expression), limits::shown_value),
          callee != nullptr ? std::string(callee->name->text) : "",
          is_call ? std::optional<std::size_t>(expression.size - 1) : std::nullopt,
          std::move(problem)};
}

void TestParser::report_lost_assignments() const {
  for (const auto& [variable, position] : copied_variables_) {
    if (variable->assigned) {
      compilation_.diagnostics.push_back(
          {"set! : cannot change " + std::string(variable->name) + ", which a test defines",
           position, "define it at the top level of the suite; each test starts it afresh"});
    }
  }
}

}  // namespace pupil
