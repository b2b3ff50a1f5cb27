#include "tools/grade/workers/statistics.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>

#include "runtime/io/escape.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/marking/progress.h"

namespace pupil {
namespace {

constexpr std::size_t slowest_shown = 5;

constexpr std::array<std::string_view, phase_count> phase_names = {"",
                                                                   "reading files",
                                                                   "compiling",
                                                                   "loading submissions",
                                                                   "loading the suite",
                                                                   "running tests",
                                                                   "preparing feedback",
                                                                   "encoding results"};

}  // namespace

Statistics::Statistics(const SuiteOutline& suite)
    : suite_(suite), totals_(phase_count + suite.tests.size()) {}

void Statistics::keep_if_slow(std::vector<Timed>& slowest, const std::string& name,
                              std::uint64_t nanoseconds) {
  const auto place = std::find_if(slowest.begin(), slowest.end(), [&](const Timed& other) {
    return other.nanoseconds < nanoseconds;
  });
  if (place == slowest.end() && slowest.size() == slowest_shown) return;
  slowest.insert(place, {name, nanoseconds});
  if (slowest.size() > slowest_shown) slowest.pop_back();
}

void Statistics::add_submission(const std::string& id, std::span<const std::uint64_t> nanoseconds) {
  ++submissions_;
  for (std::size_t i = 0; i < totals_.size(); ++i) totals_[i] += nanoseconds[i];
  keep_if_slow(slowest_submissions_, id,
               std::reduce(nanoseconds.begin(), nanoseconds.begin() + phase_count));
}

void Statistics::add_run(double seconds, std::size_t workers, std::size_t replacements) {
  seconds_ += seconds;
  workers_ = std::max(workers_, workers);
  replacements_ += replacements;
}

std::string Statistics::report() const {
  const auto total =
      static_cast<double>(std::reduce(totals_.begin(), totals_.begin() + phase_count));
  std::array<char, 80> figures{};
  std::snprintf(figures.data(), figures.size(), " in %.3f s with ", seconds_);
  std::string text = "Graded " + counted(submissions_, "submission") + figures.data() +
                     counted(workers_, "worker");
  if (replacements_ > 0) text += " (" + counted(replacements_, "replacement") + ")";
  text += ".\n";
  if (submissions_ == 0) return text;

  const auto add_line = [&](std::string_view name, std::uint64_t nanoseconds, std::size_t among) {
    const auto spent = static_cast<double>(nanoseconds);
    std::snprintf(figures.data(), figures.size(), "%12.1f µs %5.1f%%  ",
                  spent / 1e3 / static_cast<double>(among), 100 * spent / std::max(total, 1.0));
    text += figures.data();
    append_printable(text, name);
    text += '\n';
  };
  text += "\nTime in the workers, for each submission:\n";
  for (std::size_t phase = 1; phase < phase_count; ++phase) {
    if (totals_[phase] > 0) add_line(phase_names[phase], totals_[phase], submissions_);
  }
  text += "\nSlowest tests, for each submission:\n";
  std::vector<Timed> slowest_tests;
  for (std::size_t test = 0; test < suite_.tests.size(); ++test) {
    keep_if_slow(slowest_tests, suite_.tests[test].name, totals_[phase_count + test]);
  }
  for (const Timed& test : slowest_tests) add_line(test.name, test.nanoseconds, submissions_);
  text += "\nSlowest submissions:\n";
  for (const Timed& submission : slowest_submissions_) {
    add_line(submission.name, submission.nanoseconds, 1);
  }
  return text;
}

}  // namespace pupil
