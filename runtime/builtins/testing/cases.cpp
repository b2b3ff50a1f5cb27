// Test cases and test suites.
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/testing/declarations.h"
#include "runtime/builtins/testing/marking.h"
#include "runtime/builtins/testing/scopes.h"
#include "runtime/control/jumps.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::testing {
namespace {

constexpr StructureType pause_type = {"pause"};
enum PauseField : std::uint8_t { Continuation, Extents, Name };

enum SuiteField : std::uint8_t { Title, Before, Body, After };

Value internal(std::string_view name) {
  return Library::instance().get(Vocabulary::Internal, name).value();
}

// A running test is in one of these stages, each named for what it waits for.
enum class Stage : std::uint8_t { Verdict, Permission, Body, Release, OuterTest };
enum class TestSlot : std::uint8_t { Stage, Body, Result };

Request await(Activation& frame, Stage stage, Request request) {
  frame[TestSlot::Stage] = Value::fixnum(static_cast<std::int64_t>(stage));
  return request;
}

Request start_test(Activation& frame, Value name, Value body) {
  Context& context = frame.context;
  const std::optional<Value> marking = innermost(context, Scope::Marking);
  const bool is_outermost = !innermost(context, Scope::Test);
  enter_scope(context, Scope::Test, name);
  frame[TestSlot::Body] = body;
  if (!marking) return await(frame, Stage::Verdict, call_catching(frame, body));
  if (marking->is_false() || !is_outermost) {
    return await(frame, Stage::OuterTest, frame.call(body, {}));
  }
  return await(frame, Stage::Permission, frame.call(internal("%pause"), {}));
}

std::string report_error(Context& context, Value raised) {
  std::vector<Detail> details;
  if (const std::optional<Value> name = innermost(context, Scope::Test);
      name && name->is_symbol()) {
    details = {{"name", std::string(context.symbols.name(*name))},
               {"location", current_location(context)}};
  }
  const Value message =
      is_instance(raised, exn::any) ? structure_fields(raised)[exn::Message] : raised;
  const bool has_message = message != raised && is_text(message);
  if (has_message && is_instance(raised, check_failure)) return text_to_utf8(message);
  return write_report(context, "ERROR", std::move(details),
                      has_message
                          ? text_to_utf8(message)
                          : "A value other than an exception was raised: " + show(context, raised));
}

Request judge_test(Activation& frame, Value result) {
  Context& context = frame.context;
  const std::optional<Value> raised = caught(result);
  const std::string report = raised ? report_error(context, *raised) : "";
  leave_extent(context);
  conclude_test(context,
                !raised                               ? Successes
                : is_instance(*raised, check_failure) ? Failures
                                                      : Errors,
                report);
  return Activation::finish(raised ? Value::void_value() : result);
}

Request resume_test(Activation& frame, Value result) {
  switch (static_cast<Stage>(frame[TestSlot::Stage].as_fixnum())) {
    case Stage::Verdict: return judge_test(frame, result);
    case Stage::Permission:
      if (!result.is_false())
        return await(frame, Stage::Body, frame.call(frame[TestSlot::Body], {}));
      result = Value::void_value();
      break;
    case Stage::Body:
      frame[TestSlot::Result] = result;
      return await(frame, Stage::Release, frame.call(internal("%pause"), {}));
    case Stage::Release: result = frame[TestSlot::Result]; break;
    case Stage::OuterTest: break;
  }
  leave_extent(frame.context);
  return Activation::finish(result);
}

enum class SuiteSlot : std::uint8_t { Suite, Part, Later };

// Runs the parts of a suite, and then each suite in the list Later. Whatever else a member of a
// suite may give, its tests have run already.
Request resume_members(Activation& frame, Value /*ignored*/) {
  Context& context = frame.context;
  Value& suite = frame[SuiteSlot::Suite];
  if (is_instance(suite, suite_type)) {
    for (std::int64_t part = frame[SuiteSlot::Part].as_fixnum() + 1; part <= After; ++part) {
      frame[SuiteSlot::Part] = Value::fixnum(part);
      const Value thunk = structure_fields(suite)[static_cast<std::size_t>(part)];
      if (!thunk.is_false()) return frame.call(thunk, {});
    }
    leave_extent(context);
    suite = Value::boolean(false);
  }
  Value& later = frame[SuiteSlot::Later];
  if (!later.is_pair()) return Activation::finish(Value::void_value());
  context.charge(1);
  return frame.call(frame.builtin.value(), {std::exchange(later, later.cdr()).car()});
}

Request start_members(Activation& frame, Value members) {
  frame[SuiteSlot::Suite] = frame[SuiteSlot::Later] = members;
  if (is_instance(members, suite_type)) {
    enter_scope(frame.context, Scope::Suite, structure_fields(members)[Title]);
  }
  return resume_members(frame, Value());
}

// Bytecode files from before suites had a type of their own hold them as procedures.
struct Suite : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a test suite";
  static bool accepts(Value value) { return is_instance(value, suite_type) || is_function(value); }
};

Request start_run(Activation& frame, Suite suite, std::optional<Symbol> verbosity) {
  Context& context = frame.context;
  const Value zero = Value::fixnum(0);
  const bool is_quiet = verbosity && context.symbols.name(*verbosity) == "quiet";
  frame[0] = make_object(context.heap, Kind::Vector, {zero, zero, zero, Value::boolean(is_quiet)});
  enter_scope(context, Scope::Run, frame[0]);
  return is_function(suite) ? frame.call(suite, {}) : frame.call(internal("%run-members"), {suite});
}

Request finish_run(Activation& frame, Value /*ignored*/) {
  leave_extent(frame.context);
  const auto count = [&](RunField field) { return payload_of(frame[0])[field].as_fixnum(); };
  const std::int64_t unsuccessful = count(Failures) + count(Errors);
  if (payload_of(frame[0])[IsQuiet].is_false()) {
    const std::string summary = std::to_string(count(Successes)) + " success(es) " +
                                std::to_string(count(Failures)) + " failure(s) " +
                                std::to_string(count(Errors)) + " error(s) " +
                                std::to_string(count(Successes) + unsuccessful) + " test(s) run\n";
    unsuccessful == 0 ? frame.context.write(summary) : frame.context.write_notice(summary);
  }
  return Activation::finish(Value::fixnum(unsuccessful));
}

// Returns to the grader, and leaves no extent on the way.
Request hand_over(Activation& frame, Value continuation) {
  Context& context = frame.context;
  const Value name = innermost(context, Scope::Test).value_or(Value());
  const Value pause = make_structure(
      context.heap, pause_type,
      {continuation, context.state.extents, is_text(name) ? name : Value::boolean(false)});
  context.state.extents = Value::null();
  return frame.request(Request::Action::Transfer, Value::boolean(false), {pause});
}

struct Captured : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a continuation";
  static bool accepts(Value value) { return has_kind(value, Kind::Continuation); }
};

}  // namespace

Marking::Marking(Context& context, bool pauses) : context_(context) {
  enter_scope(context, Scope::Marking, Value::boolean(pauses));
}

bool is_failed_check(const Error& error) { return error.exception == &check_failure; }
bool is_pause(Value value) { return is_instance(value, pause_type); }
Value test_of(Value pause) { return structure_fields(pause)[Extents]; }
Value name_of_test(Value pause) { return structure_fields(pause)[Name]; }
Value resume_function() { return internal("%resume"); }

void define_run_tests(LibraryBuilder& library) {
  library
      .define_higher_order(
          "run-tests",
          "Runs a `test-suite`, prints a summary, and gives the number that did not succeed.",
          [](Activation& frame, Suite suite, std::optional<Symbol> verbosity) {
            return start_run(frame, suite, verbosity);
          },
          finish_run)
      .as_check();
}

void define_cases(LibraryBuilder& library) {
  library
      .define_higher_order(
          "%test-case", "Calls a procedure as a test of this name.",
          [](Activation& frame, Value name, Procedure body) {
            if (name.is_null()) name = Value::boolean(false);
            if (!name.is_false() && !is_text(name)) {
              const std::string text = displayed(frame.context, name);
              frame.context.charge(text.size() / 16);
              name = make_text(frame.context.heap, text);
            }
            return start_test(frame, name, body);
          },
          resume_test)
      .with_effects();
  library
      .define_higher_order(
          "%check", "Calls a procedure that makes this check, as a test unless it is within one.",
          [](Activation& frame, Symbol name, Procedure body) {
            if (innermost(frame.context, Scope::Test)) return frame.tail_call(body, {});
            return start_test(frame, name, body);
          },
          resume_test)
      .with_effects();
  library
      .define_higher_order(
          "%run-members", "Runs a test suite, or those in a list, and ignores any other value.",
          [](Activation& frame, Value members) { return start_members(frame, members); },
          resume_members)
      .with_effects();
  library.define("%test-suite", "A suite with a name, and three thunks or #f to run in turn.",
                 [](Context& context, Value name, Value before, Value body, Value after) {
                   return make_structure(context.heap, suite_type, {name, before, body, after});
                 });
}

void define_pauses(LibraryBuilder& library) {
  library
      .define_higher_order("%pause", "Lets the grader know that a test starts or ends.",
                           [](Activation& frame) {
                             if (!innermost(frame.context, Scope::Marking)) {
                               return Activation::finish(Value::boolean(true));
                             }
                             return capture(frame, internal("%paused"),
                                            current_extent(frame.context), default_tag);
                           })
      .with_effects();
  library
      .define_higher_order(
          "%paused", "Gives the grader a pause that holds this continuation.",
          [](Activation& frame, Captured continuation) { return hand_over(frame, continuation); })
      .with_effects();
  library
      .define_higher_order(
          "%resume", "Goes on from a pause.",
          [](Activation& frame, Instance<pause_type, "a pause"> pause, Value runs) {
            frame.context.state.extents = pause[Extents];
            return frame.request(Request::Action::Transfer, pause[Continuation], {runs});
          })
      .with_effects();
}

}  // namespace pupil::testing
