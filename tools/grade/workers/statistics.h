#pragma once

#include <span>
#include <string>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

// Adds up where the time of grading went, for --stats.
class Statistics {
 public:
  explicit Statistics(const SuiteOutline& suite);

  // `nanoseconds` is as Progress keeps it.
  void add_submission(const std::string& id, std::span<const std::uint64_t> nanoseconds);
  void add_run(double seconds, std::size_t workers, std::size_t replacements);

  std::string report() const;

 private:
  struct Timed {
    std::string name;
    std::uint64_t nanoseconds;
  };

  static void keep_if_slow(std::vector<Timed>& slowest, const std::string& name,
                           std::uint64_t nanoseconds);

  const SuiteOutline& suite_;
  std::vector<std::uint64_t> totals_;
  std::vector<Timed> slowest_submissions_;
  std::size_t submissions_ = 0;
  std::size_t workers_ = 0;
  std::size_t replacements_ = 0;
  double seconds_ = 0;
};

}  // namespace pupil
