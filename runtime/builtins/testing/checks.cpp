// rackunit's checks. Each is a row, which also gives the test-case of one such check.
#include <array>

#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/structures.h"
#include "runtime/builtins/testing/declarations.h"
#include "runtime/builtins/testing/scopes.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"
#include "runtime/values/parts.h"

namespace pupil::testing {
namespace {

// The slots of a check's frame, after one for each operand.
enum class CheckSlot : std::uint8_t { Row = 3, Message, Title, Raised };

// A check takes its operands and perhaps a message. Its test takes a name and the operands.
struct CheckRow {
  std::string_view check;
  std::string_view test;
  Vocabulary vocabulary;
  std::span<const Parameter> parameters;  // a name, the operands, and a message
  bool compares;                          // its report shows an actual and an expected value
  std::string_view help;
  // It ends in conclude_check(), or calls something whose result `resume` then takes.
  Request (*start)(Activation& frame);
  Request (*resume)(Activation& frame, Value result) = nullptr;

  std::size_t size() const { return parameters.size() - 2; }
};

const CheckRow& row_of(Activation& frame);

Request conclude_check(Activation& frame, bool held, std::vector<Detail> more = {}) {
  Context& context = frame.context;
  if (held) {
    pass_check(context);
    return Activation::finish(Value::void_value());
  }
  const CheckRow& row = row_of(frame);
  std::vector<Detail> details = {{"name", std::string(row.check)},
                                 {"location", current_location(context)}};
  if (is_text(frame[CheckSlot::Title])) {
    details.push_back({"test", show(context, frame[CheckSlot::Title])});
  }
  if (!row.compares) {
    details.push_back({"params", show(context, make_list(context.heap, {&frame[0], row.size()}))});
  }
  if (!frame[CheckSlot::Message].is_false()) {
    details.push_back({"message", show(context, frame[CheckSlot::Message])});
  }
  if (row.compares) {
    details.push_back({"actual", show(context, frame[0])});
    details.push_back({"expected", show(context, frame[1])});
  }
  details.insert(details.end(), more.begin(), more.end());
  fail_check(context, std::move(details));
  return Activation::finish(Value::void_value());
}

Request accept_result(Activation& frame, Value result) {
  return conclude_check(frame, !result.is_false());
}

bool are_identical(Context& /*context*/, Value left, Value right) { return left == right; }

template <bool (*Same)(Context&, Value, Value), bool Wanted>
Request compare(Activation& frame) {
  return conclude_check(frame, Same(frame.context, frame[0], frame[1]) == Wanted);
}

template <bool Truth, bool Wanted>
Request test_boolean(Activation& frame) {
  return conclude_check(frame, (frame[0] == Value::boolean(Truth)) == Wanted);
}

bool are_near(Context& context, Value left, Value right, Value tolerance) {
  const Value difference = subtract(context, left, right);
  return std::is_lteq(compare_numbers(context, difference, tolerance)) &&
         std::is_lteq(compare_numbers(context, negate(context, difference), tolerance));
}

// As equal(), except that the numbers anywhere within need only be near.
bool are_near_throughout(Context& context, Value actual, Value expected, Value tolerance) {
  if (!is_number(actual) && equal(context, actual, expected)) return true;
  for (std::vector<Value> pending = {actual, expected}; !pending.empty();) {
    const Value right = pending.back();
    const Value left = pending[pending.size() - 2];
    pending.resize(pending.size() - 2);
    context.charge(1);
    context.require_memory(pending.size() * sizeof(Value));
    const StructureHooks* hooks = hooks_of(left);
    if (is_number(left) && is_number(right)) {
      if (!are_near(context, left, right, tolerance)) return false;
    } else if (left.is_pair() && right.is_pair()) {
      pending.insert(pending.end(), {left.cdr(), right.cdr(), left.car(), right.car()});
    } else if (is_compared_by_fields(left) && right.is_object() &&
               header_of(left).word() == header_of(right).word()) {
      for (std::size_t i = 0; i < fields_of(left).size(); ++i) {
        pending.insert(pending.end(), {fields_of(left)[i], fields_of(right)[i]});
      }
    } else if (hooks != nullptr && hooks->match != nullptr && hooks == hooks_of(right)) {
      if (!hooks->match(context, left, right, pending)) return false;
    } else if (!equal(context, left, right)) {
      return false;
    }
  }
  return true;
}

Request match_text(Activation& frame, Value pattern, Value text) {
  return frame.call(Library::instance().get(Vocabulary::Racket, "regexp-match?").value(),
                    {pattern, text});
}

std::vector<Detail> describe_raised(Context& context, std::string_view verdict,
                                    std::string_view label, Value raised) {
  std::vector<Detail> details = {{"message", '"' + std::string(verdict) + '"'}};
  if (is_instance(raised, exn::any)) {
    details.push_back(
        {std::string(label) + "-message", show(context, structure_fields(raised)[exn::Message])});
  }
  details.push_back({std::string(label), show(context, raised)});
  return details;
}

// It is resumed when the thunk has ended, and again with the predicate's verdict.
Request resume_check_exn(Activation& frame, Value result) {
  Value& raised = frame[CheckSlot::Raised];
  if (!raised.is_undefined()) {
    if (!result.is_false()) return conclude_check(frame, true);
    if (is_instance(raised, check_failure)) raise_value(frame.context, raised, true);
    return conclude_check(frame, false,
                          describe_raised(frame.context, "Wrong exception raised", "exn", raised));
  }
  if (!caught(result))
    return conclude_check(frame, false, {{"message", "\"No exception raised\""}});
  raised = *caught(result);
  if (is_function(frame[0])) return frame.call(frame[0], {raised});
  if (!is_instance(raised, exn::fail)) return resume_check_exn(frame, Value::boolean(false));
  return match_text(frame, frame[0], structure_fields(raised)[exn::Message]);
}

Request resume_check_not_exn(Activation& frame, Value result) {
  const std::optional<Value> raised = caught(result);
  if (!raised) return conclude_check(frame, true);
  if (is_instance(*raised, check_failure)) raise_value(frame.context, *raised, true);
  return conclude_check(frame, false,
                        describe_raised(frame.context, "Exception raised", "exception", *raised));
}

constexpr Parameter anything = {"any value"};
constexpr Parameter a_number = {Number::description};
constexpr Parameter a_procedure = {Procedure::description};
constexpr Parameter a_thunk = {Thunk::description};

template <const Parameter&... Operands>
constexpr std::array<Parameter, sizeof...(Operands) + 2> taking = {anything, Operands..., anything};
constexpr std::span<const Parameter> two_values = taking<anything, anything>;

using enum Vocabulary;

// clang-format off
constexpr CheckRow check_rows[] = {
    {"check-equal?", "test-equal?", Scheme, two_values, true,
     "Checks that two values are `equal?`.", compare<equal, true>},
    {"check-not-equal?", "", Scheme, two_values, false,
     "Checks that two values are not `equal?`.", compare<equal, false>},
    {"check-eqv?", "test-eqv?", Scheme, two_values, true,
     "Checks that two values are `eqv?`.", compare<eqv, true>},
    {"check-not-eqv?", "", Scheme, two_values, false,
     "Checks that two values are not `eqv?`.", compare<eqv, false>},
    {"check-eq?", "test-eq?", Scheme, two_values, true,
     "Checks that two values are `eq?`.", compare<are_identical, true>},
    {"check-not-eq?", "", Scheme, two_values, false,
     "Checks that two values are not `eq?`.", compare<are_identical, false>},
    {"check-=", "test-=", Scheme, taking<a_number, a_number, a_number>, false,
     "Checks that two numbers differ by at most the third.",
     [](Activation& frame) {
       return conclude_check(frame, are_near(frame.context, frame[0], frame[1], frame[2]));
     }},
    {"check-true", "test-true", Scheme, taking<anything>, false,
     "Checks that a value is `#t`.", test_boolean<true, true>},
    {"check-false", "test-false", Scheme, taking<anything>, false,
     "Checks that a value is `#f`.", test_boolean<false, true>},
    {"check-not-false", "test-not-false", Scheme, taking<anything>, false,
     "Checks that a value is not `#f`.", test_boolean<false, false>},
    {"check-pred", "test-pred", Scheme, taking<a_procedure, anything>, false,
     "Checks that a predicate accepts a value.",
     [](Activation& frame) { return frame.call(frame[0], {frame[1]}); }, accept_result},
    {"check", "test-check", Scheme, taking<a_procedure, anything, anything>, false,
     "Checks that a comparison accepts two values.",
     [](Activation& frame) { return frame.call(frame[0], {frame[1], frame[2]}); }, accept_result},
    {"check-within", "test-within", Racket, taking<anything, anything, a_number>, true,
     "Checks that two values are alike, with their numbers differing by at most the third.",
     [](Activation& frame) {
       return conclude_check(frame, are_near_throughout(frame.context, frame[0], frame[1], frame[2]));
     }},
    {"check-regexp-match", "", Racket, two_values, false,
     "Checks that a regular expression matches part of a string.",
     [](Activation& frame) { return match_text(frame, frame[0], frame[1]); }, accept_result},
    {"check-exn", "test-exn", Racket, taking<anything, a_thunk>, false,
     "Checks that a thunk raises a value that the predicate accepts, or an error whose message "
     "the regular expression matches.",
     [](Activation& frame) { return call_catching(frame, frame[1]); }, resume_check_exn},
    {"check-not-exn", "test-not-exn", Racket, taking<a_thunk>, false,
     "Checks that a thunk raises nothing.",
     [](Activation& frame) { return call_catching(frame, frame[0]); }, resume_check_not_exn},
    {"fail", "", Racket, taking<>, false,
     "A check that always fails.", [](Activation& frame) { return conclude_check(frame, false); }},
};
// clang-format on

const CheckRow& row_of(Activation& frame) { return check_rows[frame[CheckSlot::Row].as_fixnum()]; }

bool fits(const Parameter& parameter, Value value) {
  if (parameter.description == a_number.description) return is_number(value);
  if (parameter.description == a_thunk.description) return Thunk::accepts(value);
  return parameter.description != a_procedure.description || is_function(value);
}

// Builtin::field holds the index of the row.
template <bool IsTest>
Request start_check(Activation& frame, const Builtin& builtin, Builtin::Arguments arguments) {
  const CheckRow& row = check_rows[builtin.field];
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (fits(builtin.parameters[i], arguments[i])) continue;
    reject_argument(frame.context, builtin.name, builtin.parameters[i].description, i, arguments);
  }
  for (std::size_t i = 0; i < row.size(); ++i) frame[i] = arguments[IsTest ? i + 1 : i];
  const bool has_message = !IsTest && arguments.size() > row.size();
  frame[CheckSlot::Row] = Value::fixnum(builtin.field);
  frame[CheckSlot::Message] = has_message ? arguments.back() : Value::boolean(false);
  frame[CheckSlot::Title] = IsTest ? arguments[0] : Value::boolean(false);
  frame[CheckSlot::Raised] = Value::undefined();
  return row.start(frame);
}

Request leave_scope(Activation& frame, Value result) {
  leave_extent(frame.context);
  return Activation::finish(result);
}

Value make_info(Context& context, std::string_view name, Value value) {
  return make_structure(context.heap, info_type, {context.symbols.intern(name), value});
}

Value make_plain_info(Context& context, std::string_view name, std::string_view text) {
  const Value plain =
      make_structure(context.heap, string_info_type, {make_text(context.heap, text)});
  return make_info(context, name, plain);
}

Request start_own_check(Activation& frame, Symbol name, Value operands, Value message, Thunk body) {
  Context& context = frame.context;
  ListBuilder infos(context.heap);
  infos.add(make_plain_info(context, "name", context.symbols.name(name)));
  infos.add(make_plain_info(context, "location", current_location(context)));
  infos.add(make_info(context, "params", operands));
  if (!message.is_false()) infos.add(make_info(context, "message", message));
  enter_scope(context, Scope::Info, infos.finish());
  return frame.call(body, {});
}

}  // namespace

void define_checks(LibraryBuilder& library, Vocabulary vocabulary) {
  library.section(vocabulary, "rackunit");
  for (const CheckRow& row : check_rows) {
    if (row.vocabulary != vocabulary) continue;
    const auto count = static_cast<std::uint32_t>(row.size());
    Builtin builtin;
    builtin.field = static_cast<std::uint16_t>(&row - check_rows);
    builtin.resume = row.resume;
    builtin.start = start_check<false>;
    builtin.parameters = row.parameters.subspan(1);
    builtin.arity = {count, count + 1};
    library.add(row.check, row.help, builtin).as_check();
    builtin.start = start_check<true>;
    builtin.parameters = row.parameters.first(count + 1);
    builtin.arity.least = count + 1;
    library.add(row.test, "A `test-case` with this name, and the check above.", builtin).as_check();
  }
}

void define_rest_of_rackunit(LibraryBuilder& library) {
  define_checks(library, Vocabulary::Racket);
  library.define("test-suite? rackunit-test-suite?", "Whether a value is a `test-suite`.",
                 [](Value value) { return is_instance(value, suite_type); });
  define_structure(library, test_exception, "");
  define_structure(library, check_failure, "");
  define_structure(library, info_type, "make-check-info check-info");
  define_structure(library, string_info_type, "string-info");
  for (const std::string_view name : {"make-check-actual", "make-check-expected", "make-check-name",
                                      "make-check-message", "make-check-params"}) {
    library.define(name, "A `check-info` whose name is the last word of this one.",
                   [](const Call& call, Value value) {
                     const std::string_view own = call.builtin.name;
                     return make_info(call.context, own.substr(own.rfind('-') + 1), value);
                   });
  }
  library
      .define_higher_order(
          "with-check-info*", "Calls a thunk, and adds this list of `check-info` to its reports.",
          [](Activation& frame, ProperList infos, Thunk body) {
            enter_scope(frame.context, Scope::Info, infos);
            return frame.call(body, {});
          },
          leave_scope)
      .with_effects();
  library
      .define("fail-check", "Within `define-check`: fails, perhaps with a remark.",
              [](Context& context, std::optional<String> remark) {
                fail_check(context, {}, remark ? text_to_utf8(*remark) : "");
              })
      .with_effects();
  library
      .define("%check-holds", "Ends a check that a program defined, by whether this is true.",
              [](Context& context, Value held) {
                held.is_false() ? fail_check(context, {}) : pass_check(context);
              })
      .with_effects();
  library
      .define_higher_order(
          "%own-check", "Calls a thunk as the check with this name, operands and message.",
          [](Activation& frame, Symbol name, Value operands, Value message, Thunk body) {
            return start_own_check(frame, name, operands, message, body);
          },
          leave_scope)
      .with_effects();
  define_srfi64_forms(library);
}

}  // namespace pupil::testing
