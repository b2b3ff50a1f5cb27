#include "vm/checks/htdp/test_engine.h"

#include "runtime/builtins/htdp/comparison.h"
#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/shared/number_operations.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "vm/runner.h"

namespace pupil::test_engine {
namespace {

using Verdict = std::optional<Mismatch>;

// Fills each $ of a sentence with the next value. The first is the actual one.
Mismatch describe(const Context& context, std::string_view sentence, std::span<const Value> values,
                  Mismatch mismatch = {}) {
  const std::size_t room = limits::shown_value / std::max<std::size_t>(values.size(), 2);
  if (mismatch.actual.text.empty() && !values.empty()) {
    print_bounded(context, values[0], {}, mismatch.actual, room);
  }
  RichText& out = mismatch.message = {};
  for (const Value value : values) {
    const std::size_t hole = sentence.find('$');
    out.text += sentence.substr(0, hole);
    print_bounded(context, value, {}, out, room);
    sentence.remove_prefix(hole + 1);
  }
  out.text += sentence;
  if (!mismatch.explanation.empty()) {
    const std::size_t start = out.text.size() + 1;
    out.text += " " + mismatch.explanation + ".";
    out.text[start] = static_cast<char>(to_upper_case(static_cast<unsigned char>(out.text[start])));
  }
  return mismatch;
}

std::string displayed(const Context& context, Value value) {
  RichText out;
  print_bounded(context, value, {PrintMode::Display}, out);
  return std::move(out.text);
}

// A comparison that is refused fails its own check, like an error in the tested expression.
template <typename Judge>
Verdict comparing(Context& context, Value actual, Value expected, Judge judge) {
  try {
    return judge();
  } catch (const Error& error) {
    if (error.is_limit()) throw;
    Mismatch mismatch = explain_mismatch(context, actual, expected);
    mismatch.explanation.clear();
    mismatch = describe(context, "Actual value $ cannot be compared with $, the expected value: ",
                        std::array{actual, expected}, std::move(mismatch));
    mismatch.message.text += error.message;
    return mismatch;
  }
}

void refuse_inexact(const Context& context, Value expected) {
  if (!is_float(expected)) return;
  throw Error("check-expect cannot compare inexact numbers. Try (check-within test " +
              displayed(context, expected) + " range).");
}

Verdict judge_equal(Trial& trial) {
  Context& context = trial.machine();
  const Value actual = trial.operand(0);
  const Value expected = trial.operand(1);
  return comparing(context, actual, expected, [&]() -> Verdict {
    if (compare_data(context, actual, expected)) return std::nullopt;
    return describe(context, "Actual value $ differs from $, the expected value.",
                    std::array{actual, expected}, explain_mismatch(context, actual, expected));
  });
}

std::string summarise(Context& context, std::size_t passed, std::size_t failed) {
  const std::size_t total = passed + failed;
  const std::vector<std::string> violations = signature_violations(context);
  if (failed == 0 && violations.empty()) return total == 0 ? "" : describe_success(passed);
  std::string text = total == 0   ? "This program must be tested!\n"
                     : total == 1 ? "Ran 1 test.\n"
                                  : "Ran " + std::to_string(total) + " tests.\n";
  if (failed > 0) {
    text += passed == 0
                ? "0 tests passed.\n"
                : std::to_string(failed) + " of the " + std::to_string(total) + " tests failed.\n";
  } else if (total > 0) {
    text += total == 1 ? "The check passed!\n" : "All tests passed!\n";
  }
  if (!violations.empty()) {
    text += std::to_string(violations.size()) + " signature violation" +
            (violations.size() == 1 ? "" : "s") + ".\nSignature violations:\n";
    for (const std::string& line : violations) text += "        " + line + "\n";
  }
  return failed > 0 ? text + "Check failures:\n" : text;
}

// Racket counts columns from 0.
std::string place_of(const std::string& file, Position position) {
  return "in " + file + ", line " + std::to_string(position.line) + ", column " +
         std::to_string(position.column - 1);
}

void write_report(FailedAssertion& failure) {
  RichText& out = failure.report;
  out.text = "        ";
  if (failure.mismatch) {
    out.append(failure.mismatch->message);
  } else {
    out.text += std::string(failure.form->name) +
                " encountered the following error instead of the expected value.\n           :: " +
                failure.error->message;
    if (!failure.error->note.empty()) out.text += "\n              " + failure.error->note;
  }
  out.text += '\n' + place_of(failure.file, failure.position);
  if (failure.error && failure.error->position.line != 0) {
    out.text += " caused by expression " + place_of(failure.error->file, failure.error->position);
  }
  out.text += '\n';
}

}  // namespace

const AssertionStyle style = {true, summarise, write_report};

Verdict check_expect(Trial& trial) {
  const Value expected = trial.operand(1);
  refuse_inexact(trial.machine(), expected);
  if (is_function(expected)) throw Error("check-expect cannot compare functions.");
  return judge_equal(trial);
}

Verdict check_random(Trial& trial) {
  const std::uint64_t seed = trial.machine().state.random;
  refuse_inexact(trial.machine(), trial.operand(1));
  trial.machine().state.random = seed;
  return judge_equal(trial);
}

Verdict check_within(Trial& trial) {
  Context& context = trial.machine();
  const bool expects_function = is_function(trial.operand(1));
  if (!is_number(trial.operand(2))) {
    throw Error("check-within: expects an inexact number for the range. " +
                displayed(context, trial.operand(2)) + " is not inexact.");
  }
  if (expects_function) throw Error("check-within cannot compare functions.");
  const std::array<Value, 3> values = trial.operands<3>();
  return comparing(context, values[0], values[1], [&]() -> Verdict {
    if (sign_of(values[2]) < 0) throw Error("the range must not be negative");
    if (compare_data(context, values[0], values[1], values[2])) return std::nullopt;
    Mismatch mismatch;
    print_bounded(context, values[1], {}, mismatch.expected);
    return describe(context, "Actual value $ is not within $ of expected value $.",
                    std::array{values[0], values[2], values[1]}, std::move(mismatch));
  });
}

Verdict check_error(Trial& trial) {
  const Context& context = trial.machine();
  std::optional<std::string> wanted;
  if (trial.size() > 1) {
    if (!is_text(trial.operand(1))) {
      throw Error(
          "check-error: expects a string (the expected error message) for the second "
          "argument. Given " +
          displayed(context, trial.operand(1)));
    }
    wanted = text_to_utf8(trial.operand(1));
  }
  const std::optional<Error> error = trial.error_of(0);
  if (error && (!wanted || error->message == *wanted)) return std::nullopt;
  if (!error && !wanted) {
    return describe(context, "check-error expected an error, but instead received the value $.",
                    std::array{trial.operand(0)});
  }
  if (!error) {
    return describe(context, "check-error expected the error $, but instead received the value $.",
                    std::array{trial.operand(1), trial.operand(0)});
  }
  Mismatch mismatch =
      describe(context, "check-error encountered the following error instead of the expected $: ",
               std::array{trial.operand(1)});
  mismatch.expected = std::exchange(mismatch.actual, {});
  mismatch.actual.text = error->message;
  mismatch.message.text += error->message;
  return mismatch;
}

Verdict check_satisfied(Trial& trial) {
  const Context& context = trial.machine();
  trial.operand(1);
  const Value actual = trial.operand(0);
  const Value predicate = trial.operand(1);
  std::string name =
      is_function(predicate) ? std::string(function_name(predicate)) : show(context, predicate);
  if (name.empty()) name = "unknown name";
  Mismatch mismatch;
  if (!is_function(predicate) || !accepts_arguments(predicate, 1)) {
    mismatch.message.text =
        "check-satisfied: expects function of one argument in second position. Given " + name;
    return mismatch;
  }
  const Value answer = trial.apply(predicate, actual);
  if (answer == Value::boolean(true)) return std::nullopt;
  if (answer.is_false()) {
    mismatch = describe(context, "Actual value $ does not satisfy ", std::array{trial.operand(0)});
    mismatch.message.text += name + ".";
  } else {
    mismatch.message.text =
        name +
        " [as predicate in check-satisfied]: is expected to return a boolean, but it returned " +
        show_in_message(context, answer);
  }
  return mismatch;
}

Verdict check_member_of(Trial& trial) {
  Context& context = trial.machine();
  std::string sentence = "Actual value $ differs from all given members in";
  for (std::size_t i = 1; i < trial.size(); ++i, sentence += " $") {
    if (is_function(trial.operand(i))) throw Error("check-member-of: cannot compare functions.");
  }
  std::vector<Value> values;
  for (std::size_t i = 0; i < trial.size(); ++i) values.push_back(trial.operand(i));
  for (const Value member : std::span(values).subspan(1)) {
    bool is_found = false;
    Verdict refusal = comparing(context, values[0], member, [&]() -> Verdict {
      is_found = compare_data(context, values[0], member);
      return std::nullopt;
    });
    if (is_found || refusal) return refusal;
  }
  return describe(context, sentence + ".", values);
}

Verdict check_range(Trial& trial) {
  Context& context = trial.machine();
  for (std::size_t i = 1; i <= 2; ++i) {
    if (is_number(trial.operand(i))) continue;
    throw Error(std::string("check-range: expects a number for the ") +
                (i == 1 ? "minimum" : "maximum") + " value. Given " +
                displayed(context, trial.operand(i)));
  }
  const std::array<Value, 3> values = trial.operands<3>();
  if (is_number(values[0]) && std::is_gteq(compare_numbers(context, values[0], values[1])) &&
      std::is_lteq(compare_numbers(context, values[0], values[2]))) {
    return std::nullopt;
  }
  return describe(context, "Actual value $ is not between $ and $, inclusive.", values);
}

}  // namespace pupil::test_engine
