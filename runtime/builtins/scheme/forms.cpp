// rackunit's checks, and the built-ins that only the Scheme front end calls.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/number.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

void append_line(std::string& report, std::string_view label, std::string_view text) {
  constexpr std::size_t width = 12;
  report.append(label).append(":").append(width - label.size() - 1, ' ').append(text) += '\n';
}

bool is_within(Context& context, Builtin::Arguments operands) {
  const Value difference = subtract(context, operands[0], operands[1]);
  return std::is_lteq(compare_numbers(context, difference, operands[2])) &&
         std::is_lteq(compare_numbers(context, negate(context, difference), operands[2]));
}

// A check takes its operands and perhaps a message. Its test takes a name and the operands.
struct CheckRow {
  std::string_view check;
  std::string_view test;
  std::string_view help;
  std::array<std::string_view, 3> labels;  // one for each operand; "-" leaves it out of a report
  // Without this, the first operand is a procedure that judges the others.
  bool (*holds)(Context& context, Builtin::Arguments operands) = nullptr;

  std::size_t size() const { return labels[2].empty() ? (labels[1].empty() ? 1 : 2) : 3; }
};

// clang-format off
constexpr CheckRow check_rows[] = {
    {"check-equal?", "test-equal?", "Checks that two values are `equal?`.", {"actual", "expected"},
     [](Context& context, Builtin::Arguments x) { return equal(context, x[0], x[1]); }},
    {"check-not-equal?", "", "Checks that two values are not `equal?`.", {"actual", "-"},
     [](Context& context, Builtin::Arguments x) { return !equal(context, x[0], x[1]); }},
    {"check-eqv?", "test-eqv?", "Checks that two values are `eqv?`.", {"actual", "expected"},
     [](Context& context, Builtin::Arguments x) { return eqv(context, x[0], x[1]); }},
    {"check-not-eqv?", "", "Checks that two values are not `eqv?`.", {"actual", "-"},
     [](Context& context, Builtin::Arguments x) { return !eqv(context, x[0], x[1]); }},
    {"check-eq?", "test-eq?", "Checks that two values are `eq?`.", {"actual", "expected"},
     [](Context&, Builtin::Arguments x) { return x[0] == x[1]; }},
    {"check-not-eq?", "", "Checks that two values are not `eq?`.", {"actual", "-"},
     [](Context&, Builtin::Arguments x) { return x[0] != x[1]; }},
    {"check-=", "test-=", "Checks that two numbers differ by at most the third.",
     {"actual", "expected", "tolerance"}, is_within},
    {"check-true", "test-true", "Checks that a value is `#t`.", {"actual"},
     [](Context&, Builtin::Arguments x) { return x[0] == Value::boolean(true); }},
    {"check-false", "test-false", "Checks that a value is `#f`.", {"actual"},
     [](Context&, Builtin::Arguments x) { return x[0].is_false(); }},
    {"check-not-false", "test-not-false", "Checks that a value is not `#f`.", {"actual"},
     [](Context&, Builtin::Arguments x) { return !x[0].is_false(); }},
    {"check-pred", "test-pred", "Checks that a predicate accepts a value.", {"predicate", "actual"}},
    {"check", "", "Checks that a comparison accepts two values.", {"-", "actual", "expected"}},
};
// clang-format on

// The slots of a check's frame, after one for each operand.
enum class CheckSlot { Row = 3, Title, Message };

// Counts a check, and if it failed, says so in rackunit's layout.
Request finish_check(Activation& frame, Value held) {
  Context& context = frame.context;
  ++(held.is_false() ? context.state.checks_failed : context.state.checks_passed);
  if (!held.is_false()) return Activation::finish(Value::void_value());

  constexpr std::string_view rule = "--------------------\n";
  std::string report(rule);
  if (!frame[CheckSlot::Title].is_null()) {
    RichText title;
    print_bounded(context, frame[CheckSlot::Title], {PrintMode::Display}, title);
    report += title.text + '\n';
  }
  report += "FAILURE\n";
  append_line(report, "name", frame.builtin.name);
  Error place("");
  context.locate(place);
  append_line(report, "location",
              place.file + ':' + std::to_string(place.position.line) + ':' +
                  std::to_string(place.position.column));
  const Value message = frame[CheckSlot::Message];
  if (!message.is_false()) append_line(report, "message", show(context, message));
  const CheckRow& row = check_rows[frame[CheckSlot::Row].as_fixnum()];
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row.labels[i] != "-") append_line(report, row.labels[i], show(context, frame[i]));
  }
  context.charge(report.size());
  context.write_notice(report.append(rule));
  return Activation::finish(Value::void_value());
}

Request start_check(Activation& frame, const Builtin& builtin, Builtin::Arguments arguments) {
  const CheckRow* row = check_rows;
  while (row->check != builtin.name && row->test != builtin.name) ++row;
  const bool is_test = row->test == builtin.name;
  const Builtin::Arguments operands = arguments.subspan(is_test ? 1 : 0, row->size());
  for (std::size_t i = 0; i < operands.size(); ++i) frame[i] = operands[i];
  frame[CheckSlot::Row] = Value::fixnum(row - check_rows);
  frame[CheckSlot::Title] = is_test ? arguments[0] : frame.context.state.test_case;
  const bool has_message = !is_test && arguments.size() > operands.size();
  frame[CheckSlot::Message] = has_message ? arguments.back() : Value::boolean(false);
  if (row->holds == nullptr) {
    return row->size() == 2 ? frame.call(frame[0], {frame[1]})
                            : frame.call(frame[0], {frame[1], frame[2]});
  }
  for (const Value& operand : operands) {
    if (row->holds != is_within || is_number(operand)) continue;
    const auto index = static_cast<std::size_t>(&operand - arguments.data());
    reject_argument(frame.context, builtin.name, "a number", index, operand);
  }
  return finish_check(frame, Value::boolean(row->holds(frame.context, operands)));
}

void define_checks(LibraryBuilder& library) {
  constexpr Parameter any = {"any value"};
  constexpr Parameter number = {Number::description};
  static constexpr Parameter of_values[] = {any, any, any, any};
  static constexpr Parameter of_numbers[] = {any, number, number, number, any};
  static constexpr Parameter of_procedure[] = {any, {Procedure::description}, any, any, any};
  Builtin builtin;
  builtin.start = start_check;
  builtin.resume = finish_check;
  for (const CheckRow& row : check_rows) {
    const auto count = static_cast<std::uint32_t>(row.size());
    const Parameter* parameters =
        row.holds == is_within ? of_numbers : (row.holds != nullptr ? of_values : of_procedure);
    builtin.parameters = {parameters + 1, count + 1};
    builtin.arity = {count, count + 1};
    library.add(row.check, row.help, builtin).as_check();
    builtin.parameters = {parameters, count + 1};
    builtin.arity.least = count + 1;
    library.add(row.test, "A `test-case` with this name, and the check above.", builtin).as_check();
  }
}

enum class CaseSlot { OuterName };

Request finish_test_case(Activation& frame, Value /*result*/) {
  frame.context.state.test_case = frame[CaseSlot::OuterName];
  return Activation::finish(Value::void_value());
}

}  // namespace

void define_scheme_forms(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "rackunit");
  define_checks(library);
  library
      .define_higher_order(
          "run-tests", "Runs the checks of a `test-suite`.",
          [](Activation& frame, Procedure suite, std::optional<Symbol> /*detail*/) {
            return frame.tail_call(suite, {});
          })
      .as_check();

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
