#include "tools/design/design.h"

#include <algorithm>

#include "image/error.h"
#include "runtime/language/complaints.h"
#include "runtime/print/printer.h"
#include "runtime/values/equality.h"
#include "tools/design/plan.h"
#include "tools/design/variations.h"
#include "vm/trace/definitions.h"
#include "vm/trace/fuel_loan.h"
#include "vm/trace/held.h"

namespace pupil {
namespace design {
namespace {

using trace::Held;

constexpr std::size_t shown_bytes = 60;

// Arguments for the function, and what it should give for them.
struct Trial {
  std::vector<Held> arguments;
  const Example* example = nullptr;  // null if they are a variation on an example's
  Held stated;                       // by that example
  bool states_literal = false;
  Held defined;  // by the definition
  Held case_number;
};

struct Findings {
  std::size_t examples = 0;         // other examples that agree
  std::size_t variations = 0;       // variations on which the definition agrees
  bool holds_for_own_call = false;  // by something other than its own word
  std::string counterexample;       // the end of a sentence that starts "it"

  bool has_support() const { return examples + variations > 0; }
};

// Labels the designs of one function.
class Judge {
 public:
  // `reference` may be null.
  Judge(Machine& machine, const Unit& unit, const Subject& subject, const Unit* reference)
      : machine_(machine), unit_(unit), subject_(subject), pool_(machine.heap) {
    const auto correct = reference != nullptr ? reference->find_export(subject.name) : std::nullopt;
    follows_reference_ = correct.has_value();
    if (correct) redefine(machine.global(*reference, *correct));
    definition_ =
        correct ? Held(pool_, machine.global(*reference, *correct)) : call(subject.definition, {});
    make_trials();
    if (correct || !subject.table || !definition_ || !is_refuted()) return;
    // A design comes before the definition, so a stub or a wrong definition is no evidence.
    definition_ = {};
    redefine(function_at(*subject.table));
    make_trials();
  }

  std::vector<Design> label(std::size_t example) {
    std::vector<Design> designs;
    own_ = trials_[example] ? &*trials_[example] : nullptr;
    // Only the student's own definition can tell which variations belong to a design's case.
    const bool has_cases = !follows_reference_ || !subject_.is_recursive || subject_.case_of;
    variations_ =
        own_ != nullptr && definition_ && has_cases ? variations_of(*own_) : std::vector<Trial>();
    for (const Answer& answer : subject_.examples[example].answers) {
      designs.push_back(answer.is_literal ? Design() : label(answer));
      designs.back().expression = answer.text;
    }
    return designs;
  }

 private:
  static Design partial(std::string why) { return {Design::Kind::Partial, {}, {}, std::move(why)}; }

  void make_trials() {
    trials_.clear();
    for (const Example& example : subject_.examples) trials_.push_back(trial_of(example));
  }

  void redefine(Value function) {
    if (const auto global = unit_.find_export(subject_.name)) {
      machine_.global(unit_, *global) = function;
    }
  }

  // Whether the definition fails most of the examples that state a value. If it fails fewer, they
  // may be the ones at fault.
  bool is_refuted() {
    int balance = 0;
    bool fails_any = false;
    for (const std::optional<Trial>& trial : trials_) {
      if (!trial || !trial->states_literal) continue;
      const bool holds = trial->defined && same(trial->defined, trial->stated);
      balance += holds ? 1 : -1;
      fails_any = fails_any || !holds;
    }
    return fails_any && balance <= 0;
  }

  // It may make the call in disguise: with other expressions for its arguments, or through `map`.
  bool repeats_call(const Answer& answer) {
    if (answer.is_circular) return true;
    if (own_ == nullptr || !own_->example->guard || !answer.with_function) return false;
    const Held guard(pool_, function_at(*own_->example->guard));
    return call(answer.thunk, {}) && !call(answer.with_function, {guard});
  }

  Design label(const Answer& answer) {
    if (subject_.is_built_in) {
      return partial(subject_.name + " is built in, so there is no definition to work towards.");
    }
    if (answer.is_unfinished) return partial("It still has a placeholder to fill in.");
    // Trying it would only compare the definition with itself.
    if (repeats_call(answer)) return partial("It repeats the call that it should work out.");
    // The base case of a recursive function may well have no use for the arguments.
    if (!answer.uses_arguments && !subject_.case_of) {
      return partial("It uses none of the arguments as they are, so it holds for this call only.");
    }
    if (own_ != nullptr && !own_->stated && !own_->defined && !answer.is_recursive) {
      std::optional<Error> error;
      call(answer.thunk, {}, &error);
      if (error && error->kind == ErrorKind::Program)
        return partial("It fails (" + error->message + ").");
    }
    std::string first_failure;
    for (const Reading& reading : answer.readings) {
      const Findings findings = try_out(answer, reading);
      const bool is_plain = &reading == answer.readings.data();
      if (findings.counterexample.empty() && (findings.has_support() || is_plain)) {
        return accept(answer, reading, findings);
      }
      if (is_plain)
        first_failure = "As the body " + reading.body + ", it " + findings.counterexample;
    }
    return partial(first_failure);
  }

  Design accept(const Answer& answer, const Reading& reading, const Findings& findings) const {
    const bool is_only_input = own_ != nullptr && own_->case_number && !answer.is_recursive;
    if (!findings.has_support() && !is_only_input) {
      if (!answer.doubt.empty()) return partial(answer.doubt);
      if (own_ != nullptr && own_->example->has_recursive_answer && !answer.is_recursive) {
        return partial("It works out by hand what this example's recursive call gives.");
      }
    }
    std::string grounds;
    if (findings.examples > 0) {
      grounds =
          count_in_words(findings.examples) + " other example" + (findings.examples > 1 ? "s" : "");
    }
    if (findings.variations > 0 || is_only_input) {
      grounds += grounds.empty() ? "the definition" : " and the definition";
    }
    std::string explanation = !grounds.empty() ? "It agrees with " + grounds + "."
                              : answer.problem.empty()
                                  ? "There was nothing else to try it on."
                                  : "It could not be tried (" + answer.problem + ").";
    if (subject_.is_recursive) explanation += " It covers one case of a recursive function.";
    return {Design::Kind::Full,
            {},
            reading.definition,
            std::move(explanation),
            findings.holds_for_own_call || findings.has_support()};
  }

  Findings try_out(const Answer& answer, const Reading& reading) {
    Findings findings;
    if (!reading.function || own_ == nullptr) return findings;
    findings.holds_for_own_call =
        agrees(reading, *own_, findings, answer) && (own_->states_literal || own_->defined);
    std::size_t tried = 0;
    for (const std::optional<Trial>& trial : trials_) {
      if (!trial || is_own(*trial) || !is_same_case(answer, *trial)) continue;
      if (++tried > limits::design_examples) break;
      if (agrees(reading, *trial, findings, answer)) ++findings.examples;
    }
    for (const Trial& trial : variations_) {
      if (is_same_case(answer, trial) && agrees(reading, trial, findings, answer))
        ++findings.variations;
    }
    return findings;
  }

  bool is_own(const Trial& trial) {
    return std::equal(trial.arguments.begin(), trial.arguments.end(), own_->arguments.begin(),
                      own_->arguments.end(),
                      [&](const Held& a, const Held& b) { return same(a, b); });
  }

  // Without a recursive definition to tell the cases apart, the examples' own designs have to.
  bool is_same_case(const Answer& answer, const Trial& trial) {
    if (trial.arguments.size() != own_->arguments.size()) return false;
    if (!subject_.is_recursive) return true;
    if (own_->case_number) return trial.case_number && same(trial.case_number, own_->case_number);
    if (trial.example == nullptr) return answer.is_recursive;
    const std::vector<Answer>& theirs = trial.example->answers;
    if (!answer.is_recursive) {
      return own_->example->has_recursive_answer && trial.example->has_recursive_answer;
    }
    const auto any = [&](auto holds) { return std::any_of(theirs.begin(), theirs.end(), holds); };
    return any([&](const Answer& other) {
             return !other.is_literal && other.readings[0].body == answer.readings[0].body;
           }) ||
           (!definition_ && !any([](const Answer& other) { return !other.is_literal; }));
  }

  // Records the first disagreement. False also if there is nothing to compare.
  bool agrees(const Reading& reading, const Trial& trial, Findings& findings,
              const Answer& answer) {
    if (!findings.counterexample.empty() || (!trial.stated && !trial.defined)) return false;
    std::optional<Error> error;
    // On its own example a design gets the fuel of a test, and has no excuse for running out.
    const bool is_own_trial = &trial == own_;
    const Held result = call(reading.function, trial.arguments, &error,
                             is_own_trial ? limits::test_fuel : limits::design_fuel);
    const bool is_at_fault = error && (error->kind == ErrorKind::Program ||
                                       (error->kind == ErrorKind::Fuel && is_own_trial));
    // Without a definition, a recursive call fails wherever no example covers it.
    if (error && (!is_at_fault || (answer.is_recursive && !definition_))) return false;
    if (result && is_function(*result)) return false;
    const bool states_otherwise = trial.stated && !(result && same(result, trial.stated));
    if (!states_otherwise && (!trial.defined || (result && same(result, trial.defined))))
      return true;

    const std::string call = call_text(trial);
    const std::string outcome = result ? "gives " + shown(result) + " for " + call
                                       : "fails for " + call + " (" + error->message + ")";
    const Held& expected = states_otherwise ? trial.stated : trial.defined;
    const bool looks_the_same = result && shown(result) == shown(expected);
    findings.counterexample =
        outcome + ", but " +
        (states_otherwise     ? "line " + std::to_string(trial.example->line) + " has "
         : follows_reference_ ? "a correct solution gives "
                              : "the definition gives ") +
        (looks_the_same ? "a different " : "") + shown(expected) + ".";
    return false;
  }

  std::optional<Trial> trial_of(const Example& example) {
    Trial trial;
    trial.example = &example;
    for (const FunctionIndex& argument : example.arguments) {
      trial.arguments.push_back(call(argument, {}));
      if (!trial.arguments.back()) return std::nullopt;
    }
    for (const bool is_literal : {true, false}) {
      for (const Answer& answer : example.answers) {
        if (!trial.stated && answer.is_literal == is_literal) trial.stated = call(answer.thunk, {});
      }
      if (is_literal && trial.stated) trial.states_literal = true;
    }
    consult_definition(trial);
    return trial;
  }

  std::vector<Trial> variations_of(const Trial& original) {
    std::vector<Trial> trials;
    for (std::size_t index = 0; index < original.arguments.size(); ++index) {
      for (int way = 0; way < variation_count; ++way) {
        Trial trial;
        trial.arguments = original.arguments;
        const std::optional<Value> varied =
            within_limits([&] { return vary(machine_, *original.arguments[index], way); });
        if (!varied) continue;
        trial.arguments[index] = Held(pool_, *varied);
        consult_definition(trial);
        trials.push_back(std::move(trial));
      }
    }
    return trials;
  }

  void consult_definition(Trial& trial) {
    if (!definition_) return;
    trial.defined = apply(*definition_, trial.arguments, nullptr, limits::design_fuel);
    trial.case_number = call(subject_.case_of, trial.arguments);
  }

  // These give no value if the function did not compile, or fails.
  Held call(FunctionIndex function, const std::vector<Held>& arguments,
            std::optional<Error>* error = nullptr, std::uint64_t fuel = limits::design_fuel) {
    if (!function) return {};
    return apply(function_at(*function), arguments, error, fuel);
  }

  Value function_at(std::uint32_t index) const {
    return machine_.function(unit_, unit_.program->forms.back().first_function + index);
  }

  Held apply(Value function, const std::vector<Held>& arguments, std::optional<Error>* error,
             std::uint64_t fuel) {
    std::vector<Value> values;
    values.reserve(arguments.size());
    for (const Held& argument : arguments) values.push_back(*argument);
    const trace::FuelLoan loan(machine_, fuel);
    machine_.state.random = 0;  // A design and the definition draw the same numbers.
    Outcome outcome = machine_.call(function, values);
    if (!outcome.error) return {pool_, outcome.value};
    if (outcome.error->kind == ErrorKind::Interrupted) throw Error(std::move(*outcome.error));
    if (error != nullptr) *error = std::move(outcome.error);
    return {};
  }

  // Gives the default value if the work is too much.
  template <typename Work>
  auto within_limits(Work work) -> decltype(work()) {
    try {
      const trace::FuelLoan loan(machine_, limits::design_fuel);
      return work();
    } catch (const Error& error) {
      if (error.kind == ErrorKind::Interrupted) throw;
    } catch (const image::Error&) {
      // A picture is too large to make.
    }
    return {};
  }

  bool same(const Held& left, const Held& right) {
    return !within_limits([&] { return !equal(machine_, *left, *right); });
  }

  std::string shown(const Held& value) const { return show(machine_, *value, shown_bytes); }

  std::string call_text(const Trial& trial) const {
    std::string text = "(" + subject_.name;
    for (const Held& argument : trial.arguments) text += " " + shown(argument);
    return text + ")";
  }

  Machine& machine_;
  const Unit& unit_;
  const Subject& subject_;
  trace::RootPool pool_;
  Held definition_;
  bool follows_reference_ = false;            // that is the reference's, not the file's own
  std::vector<std::optional<Trial>> trials_;  // one for each example, if its arguments have values
  const Trial* own_ = nullptr;                // of the example that is being labelled
  std::vector<Trial> variations_;             // on that one
};

void carry_out(Machine& machine, Plan& plan, const DesignRequest& request) {
  const std::uint64_t definition_fuel = request.definition_fuel;
  const Unit* reference = nullptr;
  if (request.reference != nullptr) {
    reference = &machine.load(*request.reference);
    for (const Form& form : request.reference->forms) {
      trace::run_for_definitions(machine, *reference, form, definition_fuel);
    }
  }
  machine.language = plan.program.language;
  const Unit& unit = machine.load(plan.program);
  for (const Form& form : plan.program.forms) {
    std::optional<Error> error = trace::run_for_definitions(machine, unit, form, definition_fuel);
    if (!error) continue;
    if (error->kind == ErrorKind::Interrupted) throw Error(std::move(*error));
    report(plan.report.diagnostics, {error->message, error->position, error->note});
  }
  for (const Subject& subject : plan.subjects) {
    Judge judge(machine, unit, subject, reference);
    for (std::size_t index = 0; index < subject.examples.size(); ++index) {
      plan.report.calls[subject.examples[index].call].designs = judge.label(index);
    }
  }
}

}  // namespace
}  // namespace design

DesignReport analyse_designs(Machine& machine, std::string name, std::string bytes,
                             CompileOptions options, const DesignRequest& request) {
  design::Plan plan =
      design::make_plan(std::move(name), std::move(bytes), std::move(options), request.function);
  // The machine must forget the program, which is about to go.
  try {
    design::carry_out(machine, plan, request);
  } catch (...) {
    machine.reset();
    throw;
  }
  machine.reset();
  return std::move(plan.report);
}

}  // namespace pupil
