#include "tools/grade/marking/own_assertions.h"

#include "runtime/values/function.h"
#include "tools/grade/marking/captured_output.h"

namespace pupil {
namespace {

bool is_deferred(FormKind kind) {
  return kind == FormKind::Same || kind == FormKind::True || kind == FormKind::False;
}

// One run of a program with its assertions. Unlike `pupil run`, it goes on after an error.
class AssertionRun {
 public:
  AssertionRun(const Assignment& assignment, Machine& machine, const Program& program,
               Allowance allowance, std::span<const Unit* const> providers)
      : machine_(machine),
        program_(program),
        allowance_(allowance),
        loader_(machine, program, allowance, assignment.loading_seed()),
        unit_(machine.load(program, providers)),
        replaced_(program.globals.size()) {}

  // Gives a global another program's definition, in place of its own.
  void replace(std::uint32_t global, Value value) {
    machine_.global(unit_, global) = value;
    replaced_[global] = true;
  }

  // Stops once `enough` have failed.
  OwnAssertions run(std::uint32_t enough) {
    for (const bool deferred : {false, true}) {
      for (const Form& form : program_.forms) {
        if (tally_.failed >= enough) break;
        if (is_deferred(form.kind) != deferred || form.kind == FormKind::Step ||
            form.kind == FormKind::Callable || (form.global && replaced_[*form.global])) {
          continue;
        }
        deferred ? run_deferred(form) : run_immediate(form);
      }
    }
    return std::move(tally_);
  }

 private:
  void record_failure(const Form& form, std::string message) {
    ++tally_.failed;
    if (tally_.failures.size() == limits::reported_problems) return;
    tally_.failures.push_back({bounded(std::move(message)),
                               std::string(program_.text(program_.files[form.position.file])),
                               form.position.line, form.position.column, ""});
  }

  // A rackunit check may stand inside any form.
  void run_immediate(const Form& form) {
    CapturedOutput notices;
    machine_.state.checks_passed = 0;
    machine_.state.checks_failed = 0;
    machine_.state.test_case = Value::null();
    machine_.set_notices(&notices);
    const Outcome outcome = loader_.run(unit_, form);
    machine_.set_notices(nullptr);
    tally_.held += static_cast<std::uint32_t>(machine_.state.checks_passed);
    if (machine_.state.checks_failed > 0) {
      record_failure(form, notices.trimmed());
      tally_.failed += static_cast<std::uint32_t>(machine_.state.checks_failed - 1);
    }
    if (outcome.error && form.kind == FormKind::Check) {
      record_failure(form, describe(*outcome.error, allowance_));
    }
  }

  void run_deferred(const Form& form) {
    Roots values(machine_.heap);
    try {
      for (std::uint32_t i = 0; i < form.function_count; ++i) {
        const Outcome outcome = loader_.call(machine_.function(unit_, form.first_function + i));
        if (outcome.error) return record_failure(form, describe(*outcome.error, allowance_));
        values.add(outcome.value);
        if (form.kind != FormKind::Same) {
          record(form, judge_truth(machine_, outcome.value, form.kind == FormKind::True));
        } else if (i > 0) {
          record(form, judge_same(machine_, program_.language, values[i - 1], values[i]));
        }
      }
    } catch (const Error& error) {
      record_failure(form, describe(error, allowance_));
    }
  }

  void record(const Form& form, const std::optional<Mismatch>& mismatch) {
    if (mismatch) return record_failure(form, mismatch->message.text);
    ++tally_.held;
  }

  Machine& machine_;
  const Program& program_;
  Allowance allowance_;
  Loader loader_;
  const Unit& unit_;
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
    return fail(Status::Fail, "the assertion on line " +
                                  std::to_string(on_reference.failures[0].line) +
                                  " does not hold for a correct solution");
  }
  if (on_reference.held == 0) return fail(Status::Fail, "the submission has no assertions");
  if (transplant.run(&assignment.faulty_version(check.subject)).failed > 0) return nullptr;
  return fail(Status::Fail, "the submission's assertions all hold for a solution that has a fault");
}

}  // namespace pupil
