// rackunit's checks, and the built-ins that only the Scheme front end calls.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

using Message = std::optional<Value>;

struct Detail {
  std::string_view label;
  Value value;
};

void append_line(std::string& report, std::string_view label, std::string_view text) {
  constexpr std::size_t width = 12;
  report.append(label).append(":").append(width - label.size() - 1, ' ').append(text) += '\n';
}

// Counts a check, and if it failed, says so in rackunit's layout.
void record(Context& context, std::string_view name, bool held, Message message,
            std::initializer_list<Detail> details) {
  if (held) {
    ++context.state.checks_passed;
    return;
  }
  ++context.state.checks_failed;

  constexpr std::string_view rule = "--------------------\n";
  std::string report(rule);
  if (!context.state.test_case.is_null()) {
    RichText title;
    print_bounded(context, context.state.test_case, {PrintMode::Display}, title);
    report += title.text + '\n';
  }
  report += "FAILURE\n";
  append_line(report, "name", name);
  Error place("");
  context.locate(place);
  append_line(report, "location",
              place.file + ':' + std::to_string(place.position.line) + ':' +
                  std::to_string(place.position.column));
  if (message && !message->is_false()) append_line(report, "message", show(context, *message));
  for (const Detail& detail : details)
    append_line(report, detail.label, show(context, detail.value));
  context.charge(report.size());
  context.write_notice(report.append(rule));
}

void record_comparison(const Call& call, bool held, Message message) {
  record(call.context, call.builtin.name, held, message,
         {{"actual", call.arguments[0]}, {"expected", call.arguments[1]}});
}

void record_test(const Call& call, bool held, Message message) {
  record(call.context, call.builtin.name, held, message, {{"actual", call.arguments[0]}});
}

bool is_within(Context& context, Value left, Value right, Value tolerance) {
  const Value difference = subtract(context, left, right);
  return std::is_lteq(compare_numbers(context, difference, tolerance)) &&
         std::is_lteq(compare_numbers(context, negate(context, difference), tolerance));
}

// Names the test case for as long as it lives, which must not span a call back into the program.
class NamedCase {
 public:
  NamedCase(Context& context, Value name)
      : context_(context), outer_(std::exchange(context.state.test_case, name)) {}
  NamedCase(const NamedCase&) = delete;
  NamedCase& operator=(const NamedCase&) = delete;
  ~NamedCase() { context_.state.test_case = outer_; }

 private:
  Context& context_;
  Value outer_;
};

// These take a test case's name before the values.
void record_named_comparison(const Call& call, Value name, bool held) {
  const NamedCase named(call.context, name);
  record(call.context, call.builtin.name, held, {},
         {{"actual", call.arguments[1]}, {"expected", call.arguments[2]}});
}

void record_named_test(const Call& call, Value name, bool held) {
  const NamedCase named(call.context, name);
  record(call.context, call.builtin.name, held, {}, {{"actual", call.arguments[1]}});
}

enum class CheckSlot { Actual, Expected, Note };

// A missing message is #f, as it is in rackunit.
void remember(Activation& frame, Value actual, Value expected, Message message) {
  frame[CheckSlot::Actual] = actual;
  frame[CheckSlot::Expected] = expected;
  frame[CheckSlot::Note] = message.value_or(Value::boolean(false));
}

Request finish_check_pred(Activation& frame, Value result) {
  record(frame.context, frame.builtin.name, !result.is_false(), frame[CheckSlot::Note],
         {{"actual", frame[CheckSlot::Actual]}, {"predicate", frame[CheckSlot::Expected]}});
  return Activation::finish(Value::void_value());
}

Request finish_check(Activation& frame, Value result) {
  record(frame.context, frame.builtin.name, !result.is_false(), frame[CheckSlot::Note],
         {{"actual", frame[CheckSlot::Actual]}, {"expected", frame[CheckSlot::Expected]}});
  return Activation::finish(Value::void_value());
}

enum class CaseSlot { OuterName };

Request finish_test_case(Activation& frame, Value /*result*/) {
  frame.context.state.test_case = frame[CaseSlot::OuterName];
  return Activation::finish(Value::void_value());
}

Request finish_test_pred(Activation& frame, Value result) {
  const NamedCase named(frame.context,
                        std::exchange(frame[CheckSlot::Note], Value::boolean(false)));
  return finish_check_pred(frame, result);
}

void record_tolerance(const Call& call, Value actual, Value expected, Value tolerance,
                      Message message) {
  record(call.context, call.builtin.name, is_within(call.context, actual, expected, tolerance),
         message, {{"actual", actual}, {"expected", expected}, {"tolerance", tolerance}});
}

void define_comparisons(LibraryBuilder& library) {
  library
      .define("check-equal?", "Checks that two values are `equal?`.",
              [](const Call& call, Value actual, Value expected, Message message) {
                record_comparison(call, equal(call.context, actual, expected), message);
              })
      .with_effects();
  library
      .define("check-not-equal?", "Checks that two values are not `equal?`.",
              [](const Call& call, Value actual, Value other, Message message) {
                record_test(call, !equal(call.context, actual, other), message);
              })
      .with_effects();
  library
      .define("check-eqv?", "Checks that two values are `eqv?`.",
              [](const Call& call, Value actual, Value expected, Message message) {
                record_comparison(call, eqv(call.context, actual, expected), message);
              })
      .with_effects();
  library
      .define("check-not-eqv?", "Checks that two values are not `eqv?`.",
              [](const Call& call, Value actual, Value other, Message message) {
                record_test(call, !eqv(call.context, actual, other), message);
              })
      .with_effects();
  library
      .define("check-eq?", "Checks that two values are `eq?`.",
              [](const Call& call, Value actual, Value expected, Message message) {
                record_comparison(call, actual == expected, message);
              })
      .with_effects();
  library
      .define("check-not-eq?", "Checks that two values are not `eq?`.",
              [](const Call& call, Value actual, Value other, Message message) {
                record_test(call, actual != other, message);
              })
      .with_effects();
  library
      .define("check-=", "Checks that two numbers differ by at most the third.",
              [](const Call& call, Number actual, Number expected, Number tolerance,
                 Message message) { record_tolerance(call, actual, expected, tolerance, message); })
      .with_effects();
}

void define_unary_checks(LibraryBuilder& library) {
  library
      .define("check-true", "Checks that a value is `#t`.",
              [](const Call& call, Value actual, Message message) {
                record_test(call, actual == Value::boolean(true), message);
              })
      .with_effects();
  library
      .define("check-false", "Checks that a value is `#f`.",
              [](const Call& call, Value actual, Message message) {
                record_test(call, actual.is_false(), message);
              })
      .with_effects();
  library
      .define("check-not-false", "Checks that a value is not `#f`.",
              [](const Call& call, Value actual, Message message) {
                record_test(call, !actual.is_false(), message);
              })
      .with_effects();
  library
      .define_higher_order(
          "check-pred", "Checks that a predicate accepts a value.",
          [](Activation& frame, Procedure predicate, Value actual, Message message) {
            remember(frame, actual, predicate, message);
            return frame.call(predicate, {actual});
          },
          finish_check_pred)
      .with_effects();
  library
      .define_higher_order(
          "check", "Checks that a comparison accepts two values.",
          [](Activation& frame, Procedure compare, Value actual, Value expected, Message message) {
            remember(frame, actual, expected, message);
            return frame.call(compare, {actual, expected});
          },
          finish_check)
      .with_effects();
  library
      .define_higher_order(
          "run-tests", "Runs the checks of a `test-suite`.",
          [](Activation& frame, Procedure suite, std::optional<Symbol> /*detail*/) {
            return frame.tail_call(suite, {});
          })
      .with_effects();
}

void define_named_checks(LibraryBuilder& library) {
  library
      .define("test-equal?", "A `test-case` with this name and one `check-equal?`.",
              [](const Call& call, Value name, Value actual, Value expected) {
                record_named_comparison(call, name, equal(call.context, actual, expected));
              })
      .with_effects();
  library
      .define("test-eqv?", "A `test-case` with this name and one `check-eqv?`.",
              [](const Call& call, Value name, Value actual, Value expected) {
                record_named_comparison(call, name, eqv(call.context, actual, expected));
              })
      .with_effects();
  library
      .define("test-eq?", "A `test-case` with this name and one `check-eq?`.",
              [](const Call& call, Value name, Value actual, Value expected) {
                record_named_comparison(call, name, actual == expected);
              })
      .with_effects();
  library
      .define("test-=", "A `test-case` with this name and one `check-=`.",
              [](const Call& call, Value name, Number actual, Number expected, Number tolerance) {
                const NamedCase named(call.context, name);
                record_tolerance(call, actual, expected, tolerance, {});
              })
      .with_effects();
  library
      .define("test-true", "A `test-case` with this name and one `check-true`.",
              [](const Call& call, Value name, Value actual) {
                record_named_test(call, name, actual == Value::boolean(true));
              })
      .with_effects();
  library
      .define("test-false", "A `test-case` with this name and one `check-false`.",
              [](const Call& call, Value name, Value actual) {
                record_named_test(call, name, actual.is_false());
              })
      .with_effects();
  library
      .define("test-not-false", "A `test-case` with this name and one `check-not-false`.",
              [](const Call& call, Value name, Value actual) {
                record_named_test(call, name, !actual.is_false());
              })
      .with_effects();
  library
      .define_higher_order(
          "test-pred", "A `test-case` with this name and one `check-pred`.",
          [](Activation& frame, Value name, Procedure predicate, Value actual) {
            remember(frame, actual, predicate, name);
            return frame.call(predicate, {actual});
          },
          finish_test_pred)
      .with_effects();
}

}  // namespace

void define_scheme_forms(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "rackunit");
  define_comparisons(library);
  define_unary_checks(library);
  define_named_checks(library);

  library.section(Vocabulary::Internal, "Scheme's forms");
  library
      .define_higher_order(
          "%test-case", "Calls a procedure, and names it in the report of each check that fails.",
          [](Activation& frame, Value name, Procedure body) {
            frame[CaseSlot::OuterName] = std::exchange(frame.context.state.test_case, name);
            return frame.call(body, {});
          },
          finish_test_case)
      .with_effects();
  library
      .define("%unavailable", "Fails with this message, in place of a form that cannot run.",
              [](Text message) { throw Error(ErrorKind::Undefined, text_to_utf8(message)); })
      .with_effects();
}

}  // namespace pupil
