#include "tools/grade/gradebook/gradebook.h"

#include <algorithm>

#include "runtime/io/escape.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

constexpr std::string_view absence = "no submission: nothing was handed in";

}  // namespace

Gradebook::Gradebook(GradebookOptions options, const SuiteOutline& suite,
                     const std::vector<ResultIdentity>& whole_class)
    : options_(std::move(options)), test_count_(suite.tests.size()) {
  if (!options_.roster_path.empty()) {
    roster_.emplace(options_.roster_path);
    match_class(whole_class);
  }
  if (options_.adjustments_path.empty()) return;
  adjustments_ = Adjustments(
      options_.adjustments_path, suite,
      [&](std::string_view id) { return find_student(whole_class, id); }, notes_);
}

void Gradebook::match_class(const std::vector<ResultIdentity>& whole_class) {
  const RosterMatcher matcher(*roster_);
  // For each person, the results that are theirs and those that only may be.
  std::vector<std::vector<std::string>> sure(roster_->people().size());
  std::vector<std::string> possible(roster_->people().size());
  for (const ResultIdentity& submission : whole_class) {
    const RosterMatch& match = matches_[submission.id] = matcher.match(submission);
    for (const size_t person : match.people) {
      if (match.is_sure) sure[person].push_back(submission.id);
      if (!match.is_sure) possible[person] = submission.id;
    }
  }
  for (size_t person = 0; person < sure.size(); ++person) {
    if (sure[person].empty()) {
      add_absent(person);
      sure[person].push_back(absent_ids_.back());
    }
    for (const std::string& id : sure[person]) {
      const std::string& other = sure[person][id == sure[person][0] ? sure[person].size() - 1 : 0];
      if (other != id) {
        matches_[id].doubt = "the submission " + other + " is this student's too";
      } else if (!possible[person].empty()) {
        matches_[id].doubt = "the submission " + possible[person] + " may be this student's";
      }
    }
  }
  std::sort(absent_ids_.begin(), absent_ids_.end());
}

// Someone else's submission can have the same id, if that is another platform's.
void Gradebook::add_absent(size_t person) {
  std::string id;
  append_printable(id, roster_->people()[person].id);
  while (matches_.contains(id)) id += " (roster)";
  matches_[id] = {{person}, true};
  absent_ids_.push_back(std::move(id));
}

// The id of a result comes first, and then the id by which the roster knows its owner.
std::optional<std::string> Gradebook::find_student(const std::vector<ResultIdentity>& whole_class,
                                                   std::string_view id) const {
  const auto found = std::partition_point(whole_class.begin(), whole_class.end(),
                                          [&](const ResultIdentity& one) { return one.id < id; });
  if ((found != whole_class.end() && found->id == id) || matches_.contains(std::string(id))) {
    return std::string(id);
  }
  std::vector<std::string> owned;
  for (const auto& [result_id, match] : matches_) {
    if (match.is_sure && roster_->people()[*match.people.begin()].id == id) {
      owned.push_back(result_id);
    }
  }
  return owned.size() == 1 ? std::optional(owned[0]) : std::nullopt;
}

std::optional<size_t> Gradebook::owner_of(const std::string& id) const {
  const auto found = matches_.find(id);
  if (found == matches_.end() || !found->second.is_sure) return std::nullopt;
  return *found->second.people.begin();
}

void Gradebook::make_absent(const std::string& id, SubmissionResult& result) const {
  result.reset(test_count_);
  result.id = id;
  result.origin.platform = roster_->platform();
  result.amendments.is_absent = true;
  result.problems.push_back({std::string(absence), "", 0, 0, ""});
  for (TestResult& test : result.tests) {
    test.status = Status::Missing;
    test.message = absence;
  }
}

const LateStatus* Gradebook::apply_roster(SubmissionResult& result) const {
  const RosterMatch& match = matches_.at(result.id);
  result.review.withdraw(Doubt::Roster);
  if (!match.doubt.empty()) result.review.flag(Doubt::Roster, match.doubt);
  if (!match.is_sure) return nullptr;
  const Person& person = roster_->people()[*match.people.begin()];
  // A name that is in doubt stays as the download has it.
  if (!person.name.empty() && (match.doubt.empty() || result.name.empty()))
    result.name = person.name;
  if (result.amendments.is_absent) return nullptr;
  Arrival& arrival = result.origin.arrival;
  arrival.is_late = arrival.is_late || person.late.arrival.is_late;
  if (arrival.time.empty()) arrival.time = person.late.arrival.time;
  return &person.late;
}

void Gradebook::amend(SubmissionResult& result) {
  const LateStatus* status = roster_ ? apply_roster(result) : nullptr;
  if (options_.late && !result.amendments.is_absent) {
    options_.late->apply(status != nullptr ? *status : LateStatus(), result);
    const std::optional<Timestamp> time = parse_timestamp(result.origin.arrival.time);
    ++submissions_;
    if (time) ++timed_;
    if (time && time->offset) ++zoned_;
    if (result.origin.arrival.is_late) ++called_late_;
  }
  adjustments_.apply(result);
  if (result.amendments.total) result.amendments.penalty.reset();
  if (result.is_adjusted()) result.review.reasons.clear();
}

std::vector<std::string> Gradebook::notes() const {
  std::vector<std::string> notes = notes_;
  if (submissions_ == 0) return notes;
  const std::optional<Timestamp>& due = options_.late->due;
  if (due && timed_ < submissions_) {
    notes.push_back("--due says nothing about " + counted(submissions_ - timed_, "submission") +
                    " with no time; Brightspace, Blackboard, Gradescope and Moodle's worksheet "
                    "give times");
  }
  if (due && !due->offset && zoned_ > 0) {
    notes.emplace_back(
        "--due is taken to be in this machine's time zone; to name another, add an "
        "offset such as -04:00");
  }
  if (!due && called_late_ == 0) {
    notes.push_back(std::string("no penalty was taken, as the download calls no work late") +
                    (timed_ > 0 ? "; it has times, so give the deadline with --due" : ""));
  }
  return notes;
}

}  // namespace pupil
