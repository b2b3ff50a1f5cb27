#include "tools/grade/pages/wrong_answers.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

constexpr size_t most_shown = 30;
constexpr size_t most_for_a_test = 3;
constexpr size_t most_ids = 3;

uint64_t fingerprint_of(size_t test, const TestResult& result) {
  Fingerprint fingerprint;
  fingerprint.add(test).add(result.message);
  if (result.feedback) {
    for (const std::string& picture : result.feedback->actual.pictures) fingerprint.add(picture);
  }
  return fingerprint.value();
}

WrongAnswers::Answer answer_of(size_t test, const TestResult& result) {
  const Feedback none;
  const Feedback& feedback = result.feedback ? *result.feedback : none;
  return {test, 0, result.status, result.message, feedback.call, feedback.expected, feedback.actual,
          {}};
}

void count_giver(WrongAnswers::Answer& answer, const std::string& id) {
  if (++answer.count <= most_ids) answer.ids.push_back(id);
}

}  // namespace

void WrongAnswers::add(const SubmissionResult& result) {
  if (!result.was_graded()) return;
  ids_.push_back(result.id);
  for (size_t test = 0; test < result.tests.size(); ++test) {
    if (result.tests[test].status == Status::Pass) continue;
    const uint64_t key = fingerprint_of(test, result.tests[test]);
    const auto [first, is_new] = first_givers_.try_emplace(key, ids_.size() - 1);
    if (is_new && answers_.size() >= most_shown * most_for_a_test) continue;
    Answer& answer = answers_[key];
    if (answer.count == 0) {
      answer = answer_of(test, result.tests[test]);
      if (!is_new) count_giver(answer, ids_[first->second]);
    }
    count_giver(answer, result.id);
  }
}

std::vector<const WrongAnswers::Answer*> WrongAnswers::most_common() const {
  std::vector<const Answer*> sorted;
  sorted.reserve(answers_.size());
  for (const auto& [key, answer] : answers_) sorted.push_back(&answer);
  std::sort(sorted.begin(), sorted.end(), [](const Answer* a, const Answer* b) {
    return std::tie(b->count, a->test, a->ids) < std::tie(a->count, b->test, b->ids);
  });
  std::vector<const Answer*> chosen;
  std::map<size_t, size_t> taken;
  for (const Answer* answer : sorted) {
    if (chosen.size() < most_shown && ++taken[answer->test] <= most_for_a_test) {
      chosen.push_back(answer);
    }
  }
  return chosen;
}

}  // namespace pupil
