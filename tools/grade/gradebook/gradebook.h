// What happens to results between marking and the reports: they are matched with the roster, absent
// students get rows, late work is penalised, and the staff's adjustments overrule the rest.
//
// None of this reaches a worker or a journal, so changing it never grades anything again. Amending
// a result twice is the same as amending it once, so saved results can be merged with new options.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/grade/gradebook/adjustments.h"
#include "tools/grade/gradebook/lateness.h"
#include "tools/grade/gradebook/matching.h"
#include "tools/grade/gradebook/roster.h"

namespace pupil {

struct GradebookOptions {
  std::string roster_path;
  std::string adjustments_path;
  std::optional<LatePolicy> late;

  bool changes_marks() const { return !adjustments_path.empty() || late; }
  bool is_empty() const { return roster_path.empty() && !changes_marks(); }
};

class Gradebook {
 public:
  // `whole_class` is sorted by id, and has every shard's submissions. Throws GradeError.
  Gradebook(GradebookOptions options, const SuiteOutline& suite,
            const std::vector<ResultIdentity>& whole_class);

  const GradebookOptions& options() const { return options_; }
  // Null without --roster.
  const Roster* roster() const { return roster_ ? &*roster_ : nullptr; }
  // The person on the roster who gets the mark of the result with this id, if anyone does.
  std::optional<size_t> owner_of(const std::string& id) const;

  // In order. Each needs a row from make_absent().
  const std::vector<std::string>& absent_ids() const { return absent_ids_; }
  void make_absent(const std::string& id, SubmissionResult& result) const;

  void amend(SubmissionResult& result);

  // What the instructor should be told, once every result has been amended.
  std::vector<std::string> notes() const;

 private:
  void match_class(const std::vector<ResultIdentity>& whole_class);
  void add_absent(size_t person);
  std::optional<std::string> find_student(const std::vector<ResultIdentity>& whole_class,
                                          std::string_view id) const;
  const LateStatus* apply_roster(SubmissionResult& result) const;

  GradebookOptions options_;
  size_t test_count_;
  std::optional<Roster> roster_;
  std::map<std::string, RosterMatch> matches_;  // By the result's id.
  std::vector<std::string> absent_ids_;
  Adjustments adjustments_;
  std::vector<std::string> notes_;
  size_t submissions_ = 0;  // These count the results that the late policy has seen.
  size_t timed_ = 0;
  size_t zoned_ = 0;
  size_t called_late_ = 0;
};

}  // namespace pupil
