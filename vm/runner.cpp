#include "vm/runner.h"

#include <vector>

#include "runtime/print/printer.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

// These limits are on the run as a whole, so nothing more can run once one is reached.
bool ends_the_run(const Error& error) {
  return error.kind == ErrorKind::Fuel || error.kind == ErrorKind::Output ||
         error.kind == ErrorKind::Interrupted;
}

class Runner final : FormRunner {
 public:
  Runner(Machine& machine, const Unit& unit, RunListener& listener)
      : FormRunner(machine, unit), machine_(machine), listener_(listener) {}

  RunSummary run() {
    machine_.language = program_.language;
    machine_.state.has_aborted = false;
    const Context::State before = machine_.state;
    std::optional<Error> error = attempt([&] { run_forms(); });
    style_ = assertions_.empty() ? style_of(record_of(program_.language).assertions)
                                 : find_assertion(assertions_[0]->kind)->style;
    if (style_ != nullptr && (!error || !(style_->is_strict || ends_the_run(*error)))) {
      error = attempt([&] { run_assertions(); });
    }
    summary_.tests = passed_ + failures_.size();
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

  void run_immediate(const Form& form) override {
    // As in a Racket module, an abort that no prompt of the program's own receives is the end.
    if (machine_.state.has_aborted) return;
    if (form.kind == FormKind::Step) return listener_.step(machine_, unit_, form);
    Outcome outcome = machine_.run_form(unit_, form);
    if (outcome.error) {
      if (form.kind != FormKind::Check || ends_the_run(*outcome.error)) throw *outcome.error;
      fail_check(*outcome.error);
    }
    const bool prints = form.kind == FormKind::Expression || form.kind == FormKind::Check;
    if (prints && !machine_.state.has_aborted) {
      print_results(machine_, outcome.value);
    }
  }

  // As in rackunit, an error within a check fails that check alone.
  void fail_check(const Error& error) {
    ++machine_.state.checks_failed;
    machine_.write_notice(describe_place(file_of(*form_), form_->position) + ": check failed" +
                          describe_error(error) + '\n');
  }

  Outcome call(Value function) override { return machine_.call(function); }

  void record_failure(FailedAssertion failure) override {
    if (const std::optional<Error>& error = failure.error) {
      if (ends_the_run(*error) || (style_->is_strict && failure.is_misuse)) throw *error;
    }
    style_->write_report(failure);
    failures_.push_back(std::move(failure));
  }

  void report(std::uint64_t passed_checks) {
    if (const std::uint64_t failed = summary_.failed_checks; failed > 0) {
      machine_.write_notice(describe_counts("check", passed_checks, failed));
    }
    if (style_ == nullptr || (summary_.stopped && (failures_.empty() || style_->is_strict))) {
      return;
    }
    machine_.write(style_->summarise(machine_, passed_, failures_.size()));
    for (const FailedAssertion& failure : failures_) listener_.assertion_failed(machine_, failure);
  }

  Machine& machine_;
  RunListener& listener_;
  const AssertionStyle* style_ = nullptr;
  std::vector<FailedAssertion> failures_;
  RunSummary summary_;
};

}  // namespace

void FormRunner::run_forms() {
  for (const Form& form : program_.forms) {
    form_ = &form;
    if (find_assertion(form.kind) != nullptr) {
      assertions_.push_back(&form);
    } else if (form.kind != FormKind::Callable && !has_seen_enough_) {
      run_immediate(form);
    }
  }
}

void FormRunner::run_assertions() {
  for (const Form* form : assertions_) {
    form_ = form;
    const AssertionForm* row = find_assertion(form->kind);
    const std::size_t count = start(*row, form->function_count);
    for (std::size_t test = 0; test < count && !has_seen_enough_; ++test) {
      if (Finding finding = judge(test); finding.passed()) {
        ++passed_;
      } else {
        record_failure({std::move(finding), row, test, count, file_of(*form), form->position});
      }
    }
  }
}

Outcome FormRunner::evaluate(std::size_t operand) {
  const auto index = static_cast<std::uint32_t>(form_->first_function + operand);
  return call(machine().function(unit_, index));
}

std::string FormRunner::file_of(const Form& form) const {
  if (form.position.file >= program_.files.size()) return {};
  return std::string(program_.text(program_.files[form.position.file]));
}

void RunListener::assertion_failed(Machine& machine, const FailedAssertion& failure) {
  machine.write(failure.report);
}

RunSummary run_program(Machine& machine, const Unit& unit, RunListener& listener) {
  return Runner(machine, unit, listener).run();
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

std::string describe_counts(std::string_view noun, std::uint64_t passed, std::uint64_t failed) {
  const std::uint64_t total = passed + failed;
  return "Ran " + std::to_string(total) + ' ' + std::string(noun) + (total == 1 ? ": " : "s: ") +
         std::to_string(passed) + " passed, " + std::to_string(failed) + " failed.\n";
}

std::string describe_success(std::size_t tests) {
  if (tests > 2) return "All " + std::to_string(tests) + " tests passed!\n";
  return tests == 1 ? "The test passed!\n" : "Both tests passed!\n";
}

}  // namespace pupil
