#include "tools/cli/views/progress_bar.h"

#include <algorithm>
#include <string>

namespace pupil {

using namespace std::chrono_literals;

ProgressBar::ProgressBar(Stream& terminal, size_t total) : terminal_(terminal), total_(total) {
  if (terminal_.is_terminal() && total_ > 1) draw();
}

ProgressBar::~ProgressBar() {
  try {
    erase();
  } catch (const OutputError&) {
    // The terminal is gone, and the bar with it.
  }
}

void ProgressBar::advance() {
  ++done_;
  if (!terminal_.is_terminal() || total_ <= 1) return;
  if (drawn_columns_ == 0 || done_ == total_ || Clock::now() - drawn_at_ >= 100ms) draw();
}

void ProgressBar::erase() {
  if (drawn_columns_ == 0) return;
  terminal_.write("\r" + std::string(drawn_columns_, ' ') + "\r");
  drawn_columns_ = 0;
}

void ProgressBar::draw() {
  constexpr size_t bar_columns = 30;
  drawn_at_ = Clock::now();
  const size_t filled = bar_columns * done_ / total_;
  std::string line = "Grading [" + std::string(filled, '#') +
                     std::string(bar_columns - filled, '.') + "] " + std::to_string(done_) + "/" +
                     std::to_string(total_);
  if (const auto seconds = static_cast<size_t>((drawn_at_ - started_) / 1s);
      seconds > 1 && done_ > 0) {
    line += ", about " + std::to_string(seconds * (total_ - done_) / done_ + 1) + " s left";
  }
  drawn_columns_ = std::max(drawn_columns_, line.size());
  line.resize(drawn_columns_, ' ');
  terminal_.write("\r" + line);
}

}  // namespace pupil
