// SRFI 64's simple test runner, with the output of its reference implementation and no log file.
// Its tests are made of rackunit's checks, so a grader marks both kinds alike.
#include <algorithm>

#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/testing/declarations.h"
#include "runtime/builtins/testing/scopes.h"
#include "runtime/print/printer.h"
#include "runtime/values/equality.h"

namespace pupil::testing {
namespace {

constexpr StructureType runner_type = {"test-runner"};
using Runner = Instance<runner_type, "a test runner">;

// Groups is a list of Vectors with the fields of Group. The last two are lists of specifiers: a
// test's name, or a pair of how many tests to pass over and how many to match after those.
enum class Field : std::uint8_t { Pass, XFail, XPass, Fail, Skip, Total, Groups, Skips, Failing };
enum Group : std::uint8_t { GroupName, ExpectedCount, TotalBefore, SkipsBefore, FailingBefore };

constexpr std::string_view count_labels[] = {
    "# of expected passes      ", "# of expected failures    ", "# of unexpected successes ",
    "# of unexpected failures  ", "# of skipped tests        "};
constexpr std::string_view count_functions[] = {"test-runner-pass-count", "test-runner-xfail-count",
                                                "test-runner-xpass-count", "test-runner-fail-count",
                                                "test-runner-skip-count"};

Value make_runner(Context& context) {
  const Value zero = Value::fixnum(0);
  const Value none = Value::null();
  return make_structure(context.heap, runner_type,
                        {zero, zero, zero, zero, zero, zero, none, none, none});
}

// There is always a runner, so a test needs no `test-begin` before it.
Runner current_runner(Context& context) {
  if (const auto found = parameter_value(context, runner_type.value())) return Runner(*found);
  const Value made = make_runner(context);
  set_parameter(context, runner_type.value(), made);
  return Runner(made);
}

void add_one(Context& context, Value& count) {
  context.heap.store(count, Value::fixnum(count.as_fixnum() + 1));
}

void push(Context& context, Value& list, Value item) {
  context.heap.store(list, make_pair(context.heap, item, list));
}

// Every specifier sees every test, since those that count must go on counting.
bool any_matches(Context& context, Value specifiers, Value name) {
  bool matches = false;
  for (; specifiers.is_pair(); specifiers = specifiers.cdr()) {
    context.charge(1);
    const Value specifier = specifiers.car();
    if (!specifier.is_pair()) {
      matches = equal(context, specifier, name) || matches;
      continue;
    }
    Value& count = specifier.car().as_fixnum() > 0 ? specifier.car() : specifier.cdr();
    if (count.as_fixnum() == 0) continue;
    matches = matches || &count == &specifier.cdr();
    context.heap.store(count, Value::fixnum(count.as_fixnum() - 1));
  }
  return matches;
}

void add_specifier(const Call& call, Field list, Value specifier) {
  if (is_natural(specifier)) specifier = make_pair(call.heap(), Value::fixnum(0), specifier);
  if (specifier.is_pair() && specifier.car().is_fixnum() && specifier.cdr().is_fixnum()) {
    specifier = make_pair(call.heap(), specifier.car(), specifier.cdr());
  } else if (!is_text(specifier)) {
    call.fail("Pupil lacks specifiers other than names, counts and test-match-nth");
  }
  push(call.context, current_runner(call.context)[list], specifier);
}

void begin_group(Context& context, Value name, Value count) {
  const Runner runner = current_runner(context);
  if (runner[Field::Groups].is_null()) {
    context.write("%%%% Starting test " + displayed(context, name) + '\n');
  }
  push(context, runner[Field::Groups],
       make_object(
           context.heap, Kind::Vector,
           {name, count, runner[Field::Total], runner[Field::Skips], runner[Field::Failing]}));
}

void end_group(const Call& call, std::optional<Value> name) {
  Context& context = call.context;
  const Runner runner = current_runner(context);
  if (runner[Field::Groups].is_null()) call.fail("no group is open");
  const Value* group = payload_of(runner[Field::Groups].car());
  if (name && !equal(context, *name, group[GroupName])) {
    call.fail(show(context, *name) + " does not match test-begin " +
              show(context, group[GroupName]));
  }
  const std::int64_t count = runner[Field::Total].as_fixnum() - group[TotalBefore].as_fixnum();
  if (!group[ExpectedCount].is_false() && group[ExpectedCount] != Value::fixnum(count)) {
    context.write("*** Total number of tests was " + std::to_string(count) + " but should be " +
                  show(context, group[ExpectedCount]) +
                  ". ***\n*** Discrepancy indicates testsuite error or exceptions. ***\n");
  }
  context.heap.store(runner[Field::Skips], group[SkipsBefore]);
  context.heap.store(runner[Field::Failing], group[FailingBefore]);
  context.heap.store(runner[Field::Groups], runner[Field::Groups].cdr());
  if (!runner[Field::Groups].is_null()) return;
  for (std::size_t kind = 0; kind < std::size(count_labels); ++kind) {
    const std::int64_t tests = runner[kind].as_fixnum();
    if (tests > 0) context.write(std::string(count_labels[kind]) + std::to_string(tests) + '\n');
  }
}

enum class SrfiSlot : std::uint8_t { Name, MustFail };

Request start_srfi_test(Activation& frame, Value name, Value body) {
  Context& context = frame.context;
  const Runner runner = current_runner(context);
  add_one(context, runner[Field::Total]);
  if (any_matches(context, runner[Field::Skips], name)) {
    add_one(context, runner[Field::Skip]);
    return Activation::finish(Value::void_value());
  }
  const bool must_fail = any_matches(context, runner[Field::Failing], name);
  if (innermost(context, Scope::Marking)) {
    return frame.tail_call(Library::instance().get(Vocabulary::Internal, "%test-case").value(),
                           {name, body});
  }
  frame[SrfiSlot::Name] = name;
  frame[SrfiSlot::MustFail] = Value::boolean(must_fail);
  enter_scope(context, Scope::Test, name);
  return call_catching(frame, body);
}

Request finish_srfi_test(Activation& frame, Value result) {
  Context& context = frame.context;
  leave_extent(context);
  const bool passed = !caught(result);
  const bool must_fail = !frame[SrfiSlot::MustFail].is_false();
  const Field outcome =
      passed ? (must_fail ? Field::XPass : Field::Pass) : (must_fail ? Field::XFail : Field::Fail);
  add_one(context, current_runner(context)[outcome]);
  if (passed == must_fail) {
    ++context.state.checks_failed;
    const std::string place = current_location(context);
    const Value name = frame[SrfiSlot::Name];
    context.write(place.substr(0, place.rfind(':')) + (passed ? ": XPASS" : ": FAIL") +
                  (name.is_false() ? "" : ' ' + displayed(context, name)) + '\n');
  }
  return Activation::finish(Value::void_value());
}

}  // namespace

void define_srfi64_forms(LibraryBuilder& library) {
  library
      .define_higher_order(
          "%srfi-test", "Calls a thunk as the test of this name, which may be #f.",
          [](Activation& frame, Value name, Thunk body) {
            return start_srfi_test(frame, name, body);
          },
          finish_srfi_test)
      .with_effects();
  library
      .define("%srfi-enter", "Opens a group, unless it is to be skipped, and tells whether it did.",
              [](Context& context, Value name) {
                const Runner runner = current_runner(context);
                const bool skips = any_matches(context, runner[Field::Skips], name);
                skips ? add_one(context, runner[Field::Skip])
                      : begin_group(context, name, Value::boolean(false));
                return !skips;
              })
      .with_effects();
  library.define("%srfi-leave", "Closes that group.", [](const Call& call) { end_group(call, {}); })
      .with_effects();
}

void define_srfi64(LibraryBuilder& library) {
  library.section(Vocabulary::Srfi64, "Groups and runners");
  library
      .define("test-begin", "Opens a group of tests, which may say how many it has.",
              [](Context& context, Value name, std::optional<Natural> count) {
                begin_group(context, name, count ? count->value : Value::boolean(false));
              })
      .with_effects();
  library
      .define("test-end", "Closes the innermost group. The outermost prints a summary.",
              [](const Call& call, std::optional<Value> name) { end_group(call, name); })
      .with_effects();
  library
      .define("test-skip", "Skips the next few tests, or those that a specifier matches.",
              [](const Call& call, Value which) { add_specifier(call, Field::Skips, which); })
      .with_effects();
  library
      .define("test-expect-fail", "Expects the next few tests, or those matched, to fail.",
              [](const Call& call, Value which) { add_specifier(call, Field::Failing, which); })
      .with_effects();
  library.define("test-match-name", "A specifier for the tests of this name.",
                 [](String name) { return name.value; });
  library.define("test-match-nth", "A specifier for one or more tests, from the nth to come.",
                 [](Context& context, PositiveNatural first, std::optional<Natural> count) {
                   return make_pair(context.heap,
                                    Value::fixnum(static_cast<std::int64_t>(first.count() - 1)),
                                    count ? count->value : Value::fixnum(1));
                 });
  library
      .define("test-runner-current test-runner-get", "The current runner, or makes this one so.",
              [](Context& context, std::optional<Runner> runner) {
                if (!runner) return current_runner(context).value;
                set_parameter(context, runner_type.value(), *runner);
                return Value::void_value();
              })
      .with_effects();
  library
      .define("test-runner-create test-runner-simple", "A new runner.",
              [](Context& context) { return make_runner(context); })
      .with_effects();
  library.define("test-runner?", "Whether a value is a runner.",
                 [](Value value) { return Runner::accepts(value); });
  for (const std::string_view name : count_functions) {
    library
        .define(name, "How many tests have come to that result.",
                [](const Call& call, Runner runner) {
                  const auto* found = std::find(std::begin(count_functions),
                                                std::end(count_functions), call.builtin.name);
                  return runner[found - count_functions];
                })
        .with_effects();
  }
}

}  // namespace pupil::testing
