#pragma once

#include <chrono>
#include <cstddef>

#include "tools/output/stream.h"

namespace pupil {

// A line that tells how far grading has come. It is drawn only on a terminal, and with no escape
// sequences, so it suits every terminal and NO_COLOR.
class ProgressBar {
 public:
  ProgressBar(Stream& terminal, size_t total);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void advance();

  // Makes room for other output. The bar comes back at the next advance().
  void erase();

 private:
  using Clock = std::chrono::steady_clock;

  void draw();

  Stream& terminal_;
  size_t total_;
  size_t done_ = 0;
  size_t drawn_columns_ = 0;
  Clock::time_point started_ = Clock::now();
  Clock::time_point drawn_at_;
};

}  // namespace pupil
