#include "vm/trace/tracer.h"

#include <gtest/gtest.h>

#include <cstdlib>

#include "compiler/compile.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "tests/vm/trace/random_programs.h"
#include "vm/bytecode/bytecode_file.h"
#include "vm/machine.h"
#include "vm/trace/layout.h"

namespace pupil {
namespace {

struct Trace {
  std::vector<trace::Step> steps;
  trace::Ending ending;
};

Program compiled(const std::string& source, bool traceable) {
  CompileOptions options;
  options.traceable = traceable;
  Compiled result = compile("test.rkt", source, options);
  for (const Diagnostic& problem : result.diagnostics) {
    ADD_FAILURE() << "line " << problem.position.line << ": " << problem.message << "\n" << source;
  }
  return std::move(result.program);
}

// Runs the definitions, and steps the last form.
Trace trace_of(const Program& program, const trace::TraceOptions& options, bool stress = false) {
  Machine machine;
  machine.heap.set_stress(stress);
  machine.set_fuel(100 * options.fuel);
  const Unit& unit = machine.load(program);
  for (const Form& form : std::span(program.forms).first(program.forms.size() - 1)) {
    machine.run_form(unit, form);
  }
  Trace trace;
  trace.ending = trace::Tracer(machine).trace(unit, program.forms.back().first_function, options,
                                              [&](const trace::Step& step) {
                                                trace.steps.push_back(step);
                                                return true;
                                              });
  return trace;
}

// The value of each top-level expression on the fast path.
std::vector<std::string> values_of(const std::string& source) {
  const Program program = compiled(source, false);
  Machine machine;
  const Unit& unit = machine.load(program);
  std::vector<std::string> values;
  for (const Form& form : program.forms) {
    const Outcome outcome = machine.run_form(unit, form);
    if (form.kind != FormKind::Expression) continue;
    values.push_back(outcome.error ? "error: " + outcome.error->message
                                   : show(machine, outcome.value));
  }
  return values;
}

// The text that is outside the ranges, piece by piece.
std::vector<std::string> outside(const std::string& text, const std::vector<trace::Range>& ranges) {
  std::vector<std::string> pieces;
  std::size_t begin = 0;
  for (const trace::Range& range : ranges) {
    pieces.push_back(text.substr(begin, range.begin - begin));
    begin = range.end;
  }
  pieces.push_back(text.substr(begin));
  return pieces;
}

std::string on_one_line(const std::string& text) {
  std::string joined;
  for (const char byte : text) {
    const bool is_space = byte == ' ' || byte == '\n';
    if (!is_space || !joined.ends_with(' ')) joined += is_space ? ' ' : byte;
  }
  return joined;
}

unsigned seed_count() {
  const char* wanted = std::getenv("PUPIL_TRACE_SEEDS");
  return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 100;
}

class RandomTraces : public testing::TestWithParam<Language> {
 protected:
  // Calls `check` with each program's definitions, its expression and its trace.
  template <typename Check>
  void for_each_trace(Check check) {
    for (unsigned seed = 0; seed < seed_count() && !HasFailure(); ++seed) {
      RandomPrograms random(GetParam(), seed);
      const std::string definitions = random.definitions();
      const std::string expression = random.expression();
      SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + definitions + expression);
      trace::TraceOptions options{.max_steps = 60};
      options.hidden.if_conditions = seed % 10 == 8;
      options.hidden.if_introduction = seed % 10 == 9;
      const Trace trace =
          trace_of(compiled(definitions + expression, true), options, seed % 4 == 0);
      ASSERT_FALSE(trace.ending.error) << trace.ending.error->message;
      check(definitions, expression, trace);
    }
  }
};

TEST_P(RandomTraces, EveryStepIsAProgramWithTheSameValue) {
  std::size_t renamings = 0;
  for_each_trace(
      [&](const std::string& definitions, const std::string& expression, const Trace& trace) {
        std::string source = definitions + expression + "\n";
        for (const trace::Step& step : trace.steps) source += step.term.text + "\n";
        const std::vector<std::string> values = values_of(source);
        ASSERT_EQ(values.size(), trace.steps.size() + 1);
        ASSERT_FALSE(values[0].starts_with("error")) << values[0];
        for (std::size_t index = 0; index < trace.steps.size(); ++index) {
          ASSERT_EQ(values[index + 1], values[0]) << trace.steps[index].term.text;
        }
        if (source.find("_1") != std::string::npos) ++renamings;
      });
  EXPECT_GT(renamings, 0U) << "no program put the renaming of variables to the test";
}

TEST_P(RandomTraces, OnlyWhatIsMarkedChanges) {
  for_each_trace([&](const std::string&, const std::string&, const Trace& trace) {
    EXPECT_EQ(trace.steps.back().next.empty(), trace.ending.cause == trace::Ending::Cause::Value);
    for (std::size_t index = 1; index < trace.steps.size(); ++index) {
      const trace::Step& before = trace.steps[index - 1];
      const trace::Step& after = trace.steps[index];
      ASSERT_FALSE(before.next.empty());
      ASSERT_TRUE(GetParam() == Language::Csc104 || before.next.size() == 1);
      const bool renames = (before.term.text + after.term.text).find('_') != std::string::npos;
      if (renames) continue;
      ASSERT_EQ(outside(before.term.text, before.next), outside(after.term.text, after.changed))
          << before.term.text << "\n"
          << after.term.text;
    }
  });
}

TEST_P(RandomTraces, LayoutOnlyBreaksLines) {
  for_each_trace([&](const std::string&, const std::string&, const Trace& trace) {
    for (const trace::Step& step : trace.steps) {
      const trace::Step laid = trace::lay_out(step);
      const std::string_view text = laid.term.text;
      ASSERT_EQ(on_one_line(laid.term.text), step.term.text);
      for (std::size_t begin = 0; begin < text.size();) {
        const std::string_view line = text.substr(begin, text.find('\n', begin) - begin);
        ASSERT_LE(count_code_points(line), trace::page_width) << text;
        begin += line.size() + 1;
      }
      for (std::size_t index = 0; index < step.next.size(); ++index) {
        const auto marked = [&](const trace::Step& each) {
          const trace::Range range = each.next[index];
          return on_one_line(each.term.text.substr(range.begin, range.end - range.begin));
        };
        ASSERT_EQ(marked(laid), marked(step));
      }
    }
  });
}

// Whatever the tables say, tracing ends, or refuses them. The sanitizers do the rest of the
// checking.
TEST_P(RandomTraces, DamagedTablesAreRefusedOrHarmless) {
  std::mt19937 random(1);
  std::size_t refused = 0;
  std::size_t traced = 0;
  for (unsigned seed = 0; seed < seed_count() / 10; ++seed) {
    RandomPrograms programs(GetParam(), seed);
    const std::string definitions = programs.definitions();
    const Program sound = compiled(definitions + programs.expression(), true);
    for (int turn = 0; turn < 60; ++turn) {
      Program damaged = sound;
      char& byte = damaged.trace_tables[random() % damaged.trace_tables.size()];
      byte = static_cast<char>(turn % 2 == 0 ? random() % 34 : static_cast<unsigned>(byte) + 1);
      try {
        trace_of(damaged, {.max_steps = 30, .fuel = 10'000});
        ++traced;
      } catch (const BytecodeError&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 0U);
  EXPECT_GT(traced, 0U);
}

INSTANTIATE_TEST_SUITE_P(Languages, RandomTraces,
                         testing::Values(Language::Csc104, Language::DanScheme, Language::Scheme));

TEST(Tracer, ShowsArgumentsSubstituted) {
  const Program program = compiled("(define (f a b) (+ a (* 2 b)))", true);
  const std::array arguments = {Value::fixnum(3), Value::fixnum(4)};
  const Trace trace = trace_of(program, {.arguments = arguments});
  ASSERT_EQ(trace.steps.size(), 3U);
  EXPECT_EQ(trace.steps[0].term.text, "(+ 3 (* 2 4))");
  EXPECT_EQ(trace.steps[2].term.text, "11");
}

TEST(Tracer, SpendsTheMachinesFuelAndLeavesItsLimit) {
  const Program program = compiled("(define (f n) (f n)) (select f (list 1))", true);
  Machine machine;
  const Unit& unit = machine.load(program);
  machine.run_form(unit, program.forms[0]);
  machine.set_fuel(5'000);
  const trace::Ending ending =
      trace::Tracer(machine).trace(unit, program.forms[1].first_function, {.fuel = 1'000},
                                   [](const trace::Step&) { return true; });
  ASSERT_TRUE(ending.error);
  EXPECT_EQ(ending.error->kind, ErrorKind::Fuel);
  EXPECT_EQ(machine.fuel(), 5'000U);
  EXPECT_EQ(machine.fuel_used(), 1'000U);
}

}  // namespace
}  // namespace pupil
