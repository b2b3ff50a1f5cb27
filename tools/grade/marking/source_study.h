#pragma once

#include "tools/design/coverage.h"
#include "tools/grade/marking/checker.h"
#include "tools/grade/marking/submitted_program.h"

namespace pupil {

// The checks that look at how one submission is written. What they run, they run on a spare
// machine, since the test bed must stay as loading left it.
class SourceStudy final : public SourceJudge {
 public:
  SourceStudy(const Assignment& assignment, SubmittedProgram& submitted, const Solution& solution,
              std::optional<Machine>& spare)
      : assignment_(assignment), submitted_(submitted), solution_(solution), spare_(spare) {}

  Verdict judge(const Check& check, Allowance allowance) override;

 private:
  Machine& spare_machine() {
    if (!spare_) spare_.emplace().native.set_policy(assignment_.options().native_policy);
    return *spare_;
  }
  Verdict judge_designed(const Check& check, Allowance allowance);
  Verdict judge_assertions(const Check& check, Allowance allowance);
  Verdict judge_covered(const Check& check, Allowance allowance);
  const Program& open_program();

  const Assignment& assignment_;
  SubmittedProgram& submitted_;
  const Solution& solution_;
  std::optional<Machine>& spare_;
  std::unique_ptr<Program> open_program_;
  std::optional<Coverage> coverage_;
};

}  // namespace pupil
