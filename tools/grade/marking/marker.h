#pragma once

#include "tools/grade/marking/checker.h"
#include "tools/grade/submission.h"

namespace pupil {

class Explainer;
class SlownessProbe;

// Marks one submission after another. It reuses its memory, and carries nothing else from one to
// the next.
class Marker {
 public:
  Marker(const Assignment& assignment, Progress& progress);
  ~Marker();

  void mark(const Submission& submission, SubmissionResult& result);

  // Tries the suite on its reference, or just loads it if it has none. Gives what is wrong, for the
  // instructor, or nothing.
  std::string rehearse();
  // Tries it on an empty submission. Gives a warning for each test that this passes.
  std::string rehearse_empty();

 private:
  void open_and_mark(const Submission& submission, SubmissionResult& result);
  void mark_program(SubmittedProgram& submitted, SubmissionResult& result);
  Verdict prepare(const Solution& solution, SubmissionResult& result);
  Verdict load(const Program& program, const Suite& suite);
  Verdict run_test(std::size_t index, SourceJudge& judge);
  void probe_limits(SubmittedProgram& submitted, SourceJudge& judge, SubmissionResult& result);
  void explain(SubmittedProgram& submitted, const Solution& solution, SubmissionResult& result);
  std::string complaints_about_loading() const;

  const Assignment& assignment_;
  Progress& progress_;
  TestBed bed_;
  Checker checker_;
  std::string bytes_;
  std::vector<Verdict> verdicts_;
  // Most runs need none of these.
  std::optional<Machine> spare_machine_;
  std::unique_ptr<Explainer> explainer_;
  std::unique_ptr<SlownessProbe> probe_;
};

}  // namespace pupil
