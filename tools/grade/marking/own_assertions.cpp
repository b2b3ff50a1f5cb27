#include "tools/grade/marking/own_assertions.h"

#include "runtime/language/gaps.h"
#include "runtime/values/function.h"
#include "tools/grade/marking/captured_output.h"
#include "vm/runner.h"

namespace pupil {
namespace {

// One run of a program with its assertions. Unlike `pupil run`, it goes on after an error.
class AssertionRun final : FormRunner {
 public:
  AssertionRun(const Assignment& assignment, Machine& machine, const Program& program,
               Allowance allowance, std::span<const Unit* const> providers)
      : FormRunner(machine, load(machine, program, allowance, providers)),
        machine_(machine),
        allowance_(allowance),
        loader_(machine, program, allowance, assignment.loading_seed()),
        replaced_(program.globals.size()) {}

  // Gives a global another program's definition, in place of its own.
  void replace(std::uint32_t global, Value value) {
    machine_.global(unit_, global) = value;
    replaced_[global] = true;
  }

  // Stops once `enough` have failed.
  OwnAssertions run(std::uint32_t enough) {
    enough_ = enough;
    run_forms();
    run_assertions();
    tally_.held = static_cast<std::uint32_t>(passed_);
    return std::move(tally_);
  }

 private:
  static const Unit& load(Machine& machine, const Program& program, Allowance allowance,
                          std::span<const Unit* const> providers) {
    allow_memory(machine, allowance.memory);
    machine.set_fuel(allowance.fuel);
    return machine.load(program, providers);
  }

  void add_failure(std::string message) {
    has_seen_enough_ = ++tally_.failed >= enough_;
    if (tally_.failures.size() == limits::reported_problems) return;
    tally_.failures.push_back({bounded(std::move(message)), file_of(*form_), form_->position.line,
                               form_->position.column, ""});
  }

  // A rackunit check may stand inside any form.
  void run_immediate(const Form& form) override {
    if (form.kind == FormKind::Step || (form.global && replaced_[*form.global])) return;
    CapturedOutput notices;
    machine_.state.checks_passed = 0;
    machine_.state.checks_failed = 0;
    machine_.set_notices(&notices);
    const Outcome outcome = loader_.run(unit_, form);
    machine_.set_notices(nullptr);
    passed_ += machine_.state.checks_passed;
    if (machine_.state.checks_failed > 0) {
      add_failure(notices.trimmed());
      tally_.failed += static_cast<std::uint32_t>(machine_.state.checks_failed - 1);
    }
    if (outcome.error && form.kind == FormKind::Check) {
      add_failure(describe(*outcome.error, allowance_));
    }
  }

  Outcome call(Value function) override { return loader_.call(function); }

  void record_failure(FailedAssertion failure) override {
    add_failure(failure.error ? describe(*failure.error, allowance_)
                              : failure.mismatch->message.text);
  }

  Machine& machine_;
  Allowance allowance_;
  Loader loader_;
  std::uint32_t enough_ = 0;
  std::vector<bool> replaced_;
  OwnAssertions tally_;
};

// Runs a student's assertions on the instructor's functions.
class Transplant {
 public:
  Transplant(const Assignment& assignment, Machine& machine, const Program& program,
             Allowance allowance)
      : assignment_(assignment), machine_(machine), program_(program), allowance_(allowance) {}

  // The student's helpers may share names with the reference's by chance.
  void keep_own_helpers() { keeps_helpers_ = true; }

  // On the reference, with the definitions of `faulty` in front of its own if that is not null.
  OwnAssertions run(const Program* faulty) {
    machine_.reset();
    versions_.clear();
    load_version(assignment_.open_reference());
    if (faulty != nullptr) {
      load_version(*faulty);
      spread_fault(*versions_[0], *versions_[1]);
    }
    AssertionRun run(assignment_, machine_, program_, allowance_, versions_);
    for (std::uint32_t index = 0; index < program_.globals.size(); ++index) {
      if (const std::optional<Value> value = replacement(index)) run.replace(index, *value);
    }
    return run.run(1);
  }

 private:
  void load_version(const Program& version) {
    Loaded loaded;
    Loader(machine_, version, assignment_.allowance(), assignment_.loading_seed())
        .load(versions_, loaded);
    versions_.insert(versions_.begin(), loaded.unit);
  }

  // What the faulty version leaves out must use what it has, so the reference gets its
  // definitions, and then works out the rest of its own again.
  void spread_fault(const Unit& faulty, const Unit& reference) {
    const Program& program = *reference.program;
    std::vector<bool> replaced(program.globals.size());
    for (std::uint32_t index = 0; index < replaced.size(); ++index) {
      const auto found = faulty.find_export(program.text(program.globals[index].name));
      if (!found || !program.globals[index].exported) continue;
      machine_.global(reference, index) = machine_.global(faulty, *found);
      replaced[index] = true;
    }
    Loader loader(machine_, program, assignment_.allowance(), assignment_.loading_seed());
    for (const Form& form : program.forms) {
      if (is_part_of_loading(form) && !(form.global && replaced[*form.global]))
        loader.run(reference, form);
    }
  }

  // Only functions are replaced. The student's sample data stay, whatever they are called.
  std::optional<Value> replacement(std::uint32_t index) const {
    const Global& global = program_.globals[index];
    const std::string_view name = program_.text(global.name);
    if (global.imported || !global.exported) return std::nullopt;
    if (keeps_helpers_ && assignment_.is_private_to_reference(name)) return std::nullopt;
    for (const Unit* version : versions_) {
      if (const auto found = version->find_export(name)) {
        const Value value = machine_.global(*version, *found);
        if (is_function(value) || global.broken) return value;
      }
    }
    return std::nullopt;
  }

  const Assignment& assignment_;
  Machine& machine_;
  const Program& program_;
  Allowance allowance_;
  std::vector<const Unit*> versions_;
  bool keeps_helpers_ = false;
};

}  // namespace

OwnAssertions run_own_assertions(const Assignment& assignment, Machine& machine,
                                 const Program& program) {
  machine.reset();
  return AssertionRun(assignment, machine, program, assignment.allowance(), {}).run(~0U);
}

Verdict judge_catches(const Assignment& assignment, Machine& machine, const Program& program,
                      const Check& check, Allowance allowance) {
  Transplant transplant(assignment, machine, program, allowance);
  OwnAssertions on_reference = transplant.run(nullptr);
  if (on_reference.failed > 0) {
    transplant.keep_own_helpers();
    on_reference = transplant.run(nullptr);
  }
  // The reference's answer is not shown: a student could use assertions to question it.
  if (on_reference.failed > 0) {
    const Problem& first = on_reference.failures[0];
    return fail(Status::Fail,
                "the assertion on line " + std::to_string(first.line) +
                    (admits_gap(first.message) ? " uses something that Pupil lacks"
                                               : " does not hold for a correct solution"));
  }
  if (on_reference.held == 0) return fail(Status::Fail, "the submission has no assertions");
  if (transplant.run(&assignment.faulty_version(check.subject)).failed > 0) return nullptr;
  return fail(Status::Fail, "the submission's assertions all hold for a solution that has a fault");
}

}  // namespace pupil
