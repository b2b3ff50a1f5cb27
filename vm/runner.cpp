#include "vm/runner.h"

#include <vector>

#include "runtime/language/complaints.h"
#include "runtime/print/printer.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

// These limits are on the run as a whole, so nothing more can run once one is reached.
bool ends_the_run(const Error& error) {
  return error.kind == ErrorKind::Fuel || error.kind == ErrorKind::Output ||
         error.kind == ErrorKind::Interrupted;
}

std::string describe_place(const std::string& file, Position position) {
  if (position.line == 0) return file;
  return file + ':' + std::to_string(position.line) + ':' + std::to_string(position.column);
}

std::string describe_error(const Error& error) {
  std::string lines = "\n  error: " + error.message;
  if (error.position.line != 0) lines += "\n  at " + describe_place(error.file, error.position);
  if (!error.note.empty()) lines += "\n  " + error.note;
  return lines;
}

void write_report(FailedAssertion& failure, std::string_view title) {
  RichText& out = failure.report;
  out.text = '\n' + describe_place(failure.file, failure.position) + ": ";
  out.text += title;
  if (failure.mismatch) {
    out.text += "\n  received: ";
    out.append(failure.mismatch->actual);
    out.text += "\n  expected: ";
    out.append(failure.mismatch->expected);
    if (!failure.mismatch->explanation.empty()) out.text += "\n  " + failure.mismatch->explanation;
  } else {
    out.text += describe_error(*failure.error);
  }
  out.text += '\n';
}

class Runner {
 public:
  Runner(Machine& machine, const Unit& unit, RunListener& listener)
      : machine_(machine), unit_(unit), program_(*unit.program), listener_(listener) {}

  RunSummary run() {
    machine_.language = program_.language;
    const Context::State before = machine_.state;
    std::optional<Error> error = attempt([&] { run_forms(); });
    if (!error || !ends_the_run(*error)) error = attempt([&] { run_assertions(); });
    summary_.failed_tests = failures_.size();
    summary_.failed_checks = machine_.state.checks_failed - before.checks_failed;
    const std::uint64_t passed_checks = machine_.state.checks_passed - before.checks_passed;

    // The failures found before a limit was reached are still worth showing.
    if (error && ends_the_run(*error)) {
      machine_.clear_interrupt();
      machine_.set_fuel(limits::unlimited);
    }
    form_ = nullptr;
    if (!error || error->kind != ErrorKind::Output) attempt([&] { report(passed_checks); });
    return summary_;
  }

 private:
  template <typename Action>
  std::optional<Error> attempt(Action action) {
    try {
      action();
      return std::nullopt;
    } catch (Error& error) {
      if (error.position.line == 0 && form_ != nullptr) {
        error.position = form_->position;
        error.file = file_of(*form_);
      }
      summary_.stopped = true;
      listener_.stopped(error);
      return std::move(error);
    }
  }

  std::string file_of(const Form& form) const {
    if (form.position.file >= program_.files.size()) return {};
    return std::string(program_.text(program_.files[form.position.file]));
  }

  void run_forms() {
    for (const Form& form : program_.forms) {
      form_ = &form;
      if (form.kind == FormKind::Same || form.kind == FormKind::True ||
          form.kind == FormKind::False) {
        assertions_.push_back(&form);
      } else if (form.kind == FormKind::Step) {
        listener_.step(machine_, unit_, form);
      } else if (form.kind != FormKind::Callable) {
        Outcome outcome = machine_.run_form(unit_, form);
        if (outcome.error) {
          if (form.kind != FormKind::Check || ends_the_run(*outcome.error)) throw *outcome.error;
          fail_check(*outcome.error);
        }
        if (form.kind == FormKind::Expression) print_result(outcome.value);
      }
    }
  }

  // As in rackunit, an error within a check fails that check alone.
  void fail_check(const Error& error) {
    ++machine_.state.checks_failed;
    machine_.state.test_case = Value::null();
    machine_.write_notice(describe_place(file_of(*form_), form_->position) + ": check failed" +
                          describe_error(error) + '\n');
  }

  void print_result(Value result) {
    const bool several = has_kind(result, Kind::Values);
    for (const Value value : several ? fields_of(result) : std::span(&result, 1)) {
      if (value.is_void()) continue;
      RichText line;
      print(machine_, value, {}, line);
      line.text += '\n';
      machine_.write(line);
    }
  }

  void run_assertions() {
    for (const Form* form : assertions_) {
      form_ = form;
      if (form->kind == FormKind::Same) {
        check_same(*form);
      } else {
        check_truth(*form, form->kind == FormKind::True);
      }
    }
  }

  Outcome evaluate(const Form& form, std::uint32_t index) {
    Outcome outcome = machine_.call(machine_.function(unit_, form.first_function + index));
    if (outcome.error && ends_the_run(*outcome.error)) throw std::move(*outcome.error);
    return outcome;
  }

  void check_truth(const Form& form, bool expected) {
    Outcome outcome = evaluate(form, 0);
    FailedAssertion result;
    result.error = std::move(outcome.error);
    if (!result.error) result.mismatch = judge_truth(machine_, outcome.value, expected);
    record(form, std::move(result), expected ? "true! failed" : "false! failed");
  }

  // Each expression is evaluated once, and is tested against both of its neighbours.
  void check_same(const Form& form) {
    Outcome previous = evaluate(form, 0);
    Roots kept(machine_.heap);
    kept.add(Value());
    for (std::uint32_t index = 1; index < form.function_count; ++index) {
      kept[0] = previous.error ? Value() : previous.value;
      Outcome next = evaluate(form, index);
      FailedAssertion result;
      result.error = previous.error ? previous.error : next.error;
      try {
        if (!result.error) {
          result.mismatch = judge_same(machine_, program_.language, kept[0], next.value);
        }
      } catch (const Error& error) {
        if (ends_the_run(error)) throw;
        result.error = error;
      }
      const std::string which =
          " on its " + ordinal(index - 1) + " and " + ordinal(index) + " expressions";
      record(form, std::move(result), "same! failed" + (form.function_count > 2 ? which : ""));
      previous = std::move(next);
    }
  }

  void record(const Form& form, FailedAssertion result, std::string_view title) {
    ++summary_.tests;
    if (!result.error && !result.mismatch) return;
    result.file = file_of(form);
    result.position = form.position;
    write_report(result, title);
    failures_.push_back(std::move(result));
  }

  void report(std::uint64_t passed_checks) {
    if (const std::uint64_t failed = summary_.failed_checks; failed > 0) {
      machine_.write_notice(describe_counts("check", passed_checks, failed));
    }
    const std::size_t tests = summary_.tests;
    if (!failures_.empty()) {
      machine_.write(describe_counts("test", tests - failures_.size(), failures_.size()));
      for (const FailedAssertion& failure : failures_)
        listener_.assertion_failed(machine_, failure);
    } else if (tests > 0 && !summary_.stopped) {
      machine_.write(tests == 1   ? "The test passed!\n"
                     : tests == 2 ? "Both tests passed!\n"
                                  : "All " + std::to_string(tests) + " tests passed!\n");
    }
  }

  static std::string describe_counts(std::string_view noun, std::uint64_t passed,
                                     std::uint64_t failed) {
    const std::uint64_t total = passed + failed;
    return "Ran " + std::to_string(total) + ' ' + std::string(noun) + (total == 1 ? ": " : "s: ") +
           std::to_string(passed) + " passed, " + std::to_string(failed) + " failed.\n";
  }

  Machine& machine_;
  const Unit& unit_;
  const Program& program_;
  RunListener& listener_;
  const Form* form_ = nullptr;  // the one in progress
  std::vector<const Form*> assertions_;
  std::vector<FailedAssertion> failures_;
  RunSummary summary_;
};

}  // namespace

void RunListener::assertion_failed(Machine& machine, const FailedAssertion& failure) {
  machine.write(failure.report);
}

RunSummary run_program(Machine& machine, const Unit& unit, RunListener& listener) {
  return Runner(machine, unit, listener).run();
}

}  // namespace pupil
