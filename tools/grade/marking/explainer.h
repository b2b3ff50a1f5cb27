#pragma once

#include "tools/grade/marking/checker.h"
#include "tools/grade/marking/problems.h"
#include "tools/grade/marking/submitted_program.h"
#include "vm/trace/decoded_tables.h"

namespace pupil {

// Gathers what a student's page shows beyond the marks. It starts only when they are settled, and
// has a test bed of its own, so asking for feedback cannot change a mark or a message.
class Explainer {
 public:
  explicit Explainer(const Assignment& assignment);

  // There is a verdict for each test.
  void explain(SubmittedProgram& submitted, const Solution& solution,
               std::span<const Verdict> verdicts, SubmissionResult& result);

 private:
  void report_own_assertions(SubmittedProgram& submitted, SubmissionResult& result);
  std::unique_ptr<Feedback> feedback_of(const Failure& failure, const ProblemWriter& places);
  void load_for_tracing(SubmittedProgram& submitted);
  void add_steps(std::size_t test, const Failure& failure, Feedback& feedback);

  const Assignment& assignment_;
  const Suite traceable_suite_;
  Program traceable_solution_;
  trace::DecodedTables tables_;  // of those two
  TestBed bed_;
  Checker checker_;
};

}  // namespace pupil
