#pragma once

#include "tools/grade/workers/worker.h"

namespace pupil {

// Numbered items of work, each of which gives the same report whenever it is done.
struct Job {
  std::size_t item_count = 0;
  std::size_t worker_count = 1;
  Perform perform;
  // How long a worker may stay in a stage.
  std::function<double(Stage)> backstop_seconds;
  // Runs in the calling process, for each item in order.
  std::function<void(std::size_t item, std::string_view report)> deliver;
  // Runs in the calling process once the workers have their first orders. They see none of it.
  std::function<void()> meanwhile = [] {};
};

// Has worker processes do the job, and gives the number that had to be replaced. No worker outlives
// the call. Throws GradeError if workers cannot run at all.
std::size_t supervise(const Job& job);

}  // namespace pupil
