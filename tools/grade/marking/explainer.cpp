#include "tools/grade/marking/explainer.h"

#include "tools/grade/marking/own_assertions.h"
#include "tools/grade/marking/shown.h"
#include "vm/trace/tracer.h"

namespace pupil {
namespace {

// The expression, and below it the inputs that it had.
RichText call_of(const Failure& failure) {
  RichText call = {failure.expression->whole_text, {}};
  if (failure.inputs.text.empty()) return call;
  call.text += "\nwith ";
  call.append(failure.inputs);
  return call;
}

// Steps explain a wrong value, or how a call went astray. They add nothing to a missing name.
bool has_steps(const Failure& failure) {
  if (failure.expression == nullptr || failure.blames_reference) return false;
  return failure.mismatch || (failure.error && failure.error->kind != ErrorKind::Undefined);
}

}  // namespace

Explainer::Explainer(const Assignment& assignment)
    : assignment_(assignment),
      traceable_suite_(assignment.compile_traceable_suite()),
      bed_(assignment),
      checker_(assignment, bed_) {}

void Explainer::explain(SubmittedProgram& submitted, const Solution& solution,
                        std::span<const Verdict> verdicts, SubmissionResult& result) {
  const ProblemWriter places(solution, result, true);
  std::vector<std::size_t> traced;
  for (std::size_t test = 0; test < verdicts.size(); ++test) {
    if (!verdicts[test]) continue;
    result.tests[test].feedback = feedback_of(*verdicts[test], places);
    if (has_steps(*verdicts[test]) && !assignment_.outline().tests[test].hidden &&
        traced.size() < limits::traced_tests) {
      traced.push_back(test);
    }
  }
  report_own_assertions(submitted, result);
  if (traced.empty() || !submitted.has_source()) return;
  load_for_tracing(submitted);
  for (const std::size_t test : traced)
    add_steps(test, *verdicts[test], *result.tests[test].feedback);
}

void Explainer::report_own_assertions(SubmittedProgram& submitted, SubmissionResult& result) {
  const Solution whole = submitted.compile_whole();
  result.own = run_own_assertions(assignment_, bed_.machine(), whole.program);
  const ProblemWriter places(whole, result, true);
  for (Problem& failure : result.own.failures) {
    failure = places.at(failure.message, failure.file, {failure.line, failure.column});
  }
}

std::unique_ptr<Feedback> Explainer::feedback_of(const Failure& failure,
                                                 const ProblemWriter& places) {
  auto feedback = std::make_unique<Feedback>();
  ShownMaker shown;
  if (const std::optional<Mismatch>& mismatch = failure.mismatch) {
    feedback->expected = shown.make(mismatch->expected);
    feedback->actual = shown.make(mismatch->actual);
    if (mismatch->pictures) {
      feedback->difference =
          shown.make_difference(mismatch->pictures->actual, mismatch->pictures->expected);
    }
  }
  if (failure.expression != nullptr) feedback->call = shown.make(call_of(failure));
  if (const std::optional<Error>& error = failure.error) {
    feedback->place = places.at(error->note, error->file, error->position);
  }
  if (feedback->place.line == 0) {
    feedback->place = places.at_definition(
        failure.expression != nullptr ? failure.expression->callee : failure.function);
  }
  return feedback;
}

void Explainer::load_for_tracing(SubmittedProgram& submitted) {
  CompileOptions options = submitted.options();
  options.definitions_only = true;
  options.traceable = true;
  tables_.forget(traceable_solution_);
  traceable_solution_ = submitted.compile_source(options).program;
  bed_.load_solution(traceable_solution_, nullptr);
  bed_.load_suite(traceable_suite_, nullptr);
}

void Explainer::add_steps(std::size_t test, const Failure& failure, Feedback& feedback) {
  if (!checker_.replay_up_to(test, failure)) return;
  trace::TraceOptions options;
  options.max_steps = limits::feedback_steps;
  options.shows_sifting = true;
  options.arguments = checker_.variables();
  // The suite may hold a model answer.
  options.closed_unit = bed_.solution_suite().unit;
  ShownMaker shown;
  const std::uint64_t random = bed_.machine().state.random;
  const trace::Ending ending =
      trace::Tracer(bed_.machine(), tables_)
          .trace(*bed_.solution_suite().unit, bed_.function_of(*failure.expression), options,
                 [&](const trace::Step& step) {
                   if (step.term.text.size() > limits::test_message) return false;
                   feedback.steps.push_back(shown.make(step.term, step.next));
                   return true;
                 });
  feedback.steps_complete = ending.is_complete();
  // Parallel steps draw random numbers in another order, and so tell of another run.
  const bool drew_in_parallel = record_of(traceable_solution_.language).steps.parallel &&
                                bed_.machine().state.random != random;
  // A lone step would only repeat the call.
  if (feedback.steps.size() < 2 || drew_in_parallel) feedback.steps.clear();
}

}  // namespace pupil
