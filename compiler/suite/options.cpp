#include "compiler/suite/options.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "compiler/source/near_miss.h"
#include "compiler/suite/forms.h"
#include "runtime/limits.h"

namespace pupil {
namespace {

void parse_files(const Syntax& option, Suite& suite) {
  const FormShape shape(option, "\"a1.rkt\"");
  if (!suite.files.empty()) reject_form(option, "is given twice");
  for (const Syntax* file : shape.arguments(1, FormShape::any)) {
    const std::string name = shape.text(*file);
    if (std::count(suite.files.begin(), suite.files.end(), name) > 0)
      shape.reject(*file, "each file only once");
    suite.files.push_back(name);
  }
}

void parse_suite_option(const Syntax& option, Suite& suite) {
  const std::string_view head = head_of(option);
  if (head == "file") {
    parse_files(option, suite);
  } else if (head == "reference") {
    const FormShape shape(option, "\"solution.rkt\"");
    if (!suite.reference.empty()) reject_form(option, "is given twice");
    suite.reference = shape.text(*shape.arguments(1, 1)[0]);
  } else if (head == "support") {
    const FormShape shape(option, "\"helper.rkt\" \"cat.png\"");
    for (const Syntax* file : shape.arguments(0, FormShape::any))
      suite.support.push_back(shape.text(*file));
  } else if (head == "from-student") {
    const FormShape shape(option, "reverse length");
    for (const Syntax* name : shape.arguments(0, FormShape::any)) {
      suite.from_student.push_back(shape.name(*name));
    }
  } else if (head == "level") {
    const FormShape shape(option, "bsl+");
    if (suite.level) reject_form(option, "is given twice");
    suite.level = find_language(&LanguageRecord::name, shape.name(*shape.arguments(1, 1)[0]));
    if (!suite.level || record_of(*suite.level).level == 0) {
      reject_form(option, "needed the name of a language level, as --lang has it");
    }
  } else if (head == "strict" || head == "in-order") {
    FormShape(option, "").arguments(0, 0);
    (head == "strict" ? suite.strict : suite.in_order) = true;
  } else {
    NearMiss near_miss(head);
    for (const char* word :
         {"file", "reference", "support", "from-student", "level", "strict", "in-order"}) {
      near_miss.consider(word);
    }
    throw Diagnostic{
        "suite : needed an option: file, reference, support, from-student, level, strict or "
        "in-order",
        option.position, near_miss.note()};
  }
}

void parse_visibility(const Syntax& form, SuiteTest& test) {
  const FormShape shape(form, "after-due-date");
  test.hidden = true;
  for (const Syntax* time : shape.arguments(0, 1)) {
    std::string word = shape.name(*time);
    std::replace(word.begin(), word.end(), '-', '_');
    for (const std::string_view known : {"after_due_date", "after_published"}) {
      if (word == known) test.shown_after = known;
    }
    if (test.shown_after.empty()) shape.reject(*time, "after-due-date, after-published or nothing");
  }
}

void parse_points(const Syntax& form, SuiteTest& test) {
  constexpr std::int64_t finest = 1'000'000;
  const FormShape shape(form, "2");
  const Syntax& points = *shape.arguments(1, 1)[0];
  double value = -1;
  test.points_denominator = 1;
  if (points.kind == Syntax::Kind::Integer) {
    test.points_numerator = points.integer;
    value = static_cast<double>(points.integer);
  } else if (points.kind == Syntax::Kind::Float && std::abs(points.real) <= limits::test_points) {
    test.points_numerator = std::llround(points.real * finest);
    test.points_denominator = finest;
    value = points.real;
  } else if (points.kind == Syntax::Kind::Exact) {
    const char* end = points.characters + points.size;
    const auto above = std::from_chars(points.characters, end, test.points_numerator);
    if (above.ec == std::errc() && above.ptr != end &&
        std::from_chars(above.ptr + 1, end, test.points_denominator).ec == std::errc()) {
      value =
          static_cast<double>(test.points_numerator) / static_cast<double>(test.points_denominator);
    }
  }
  if (value < 0 || value > limits::test_points) {
    shape.reject(points, "a number from 0 to " + std::to_string(limits::test_points));
  }
}

}  // namespace

void parse_suite_form(const Syntax& form, Suite& suite) {
  const FormShape shape(form, "\"Assignment 1\" (file \"a1.rkt\")");
  const SyntaxSpan arguments = shape.arguments(1, FormShape::any);
  suite.title = shape.text(*arguments[0]);
  for (const Syntax* option : arguments.subspan(1)) parse_suite_option(*option, suite);
}

bool parse_test_option(const Syntax& form, SuiteTest& test) {
  const auto limit = [&](std::string_view example) {
    const FormShape shape(form, example);
    return static_cast<std::uint64_t>(
        shape.integer(*shape.arguments(1, 1)[0], 1, Value::max_fixnum));
  };
  const std::string_view head = head_of(form);
  if (head == "points") {
    parse_points(form, test);
  } else if (head == "hidden") {
    parse_visibility(form, test);
  } else if (head == "part-marks") {
    FormShape(form, "").arguments(0, 0);
    test.has_part_marks = true;
  } else if (head == "hint") {
    const FormShape shape(form, "\"What about the empty list?\"");
    test.hint = shape.text(*shape.arguments(1, 1)[0]);
  } else if (head == "fuel") {
    test.fuel = limit("100000");
  } else if (head == "memory") {
    test.memory = limit("1000000");
  } else {
    return false;
  }
  return true;
}

}  // namespace pupil
