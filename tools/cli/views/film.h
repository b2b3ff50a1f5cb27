#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "image/picture.h"
#include "tools/output/atomic_file.h"

namespace pupil {

// The frames of a run's worlds, for its page. Of a long run it keeps every second frame, or every
// fourth and so on, and always the last.
class Film {
 public:
  void add(const image::Picture& picture, std::string caption);
  // A viewer with a slider, unless there were no frames.
  void write_to(AtomicFile& page);

 private:
  struct Frame {
    image::Picture picture;
    std::string caption;
  };

  std::vector<Frame> kept_;
  std::optional<Frame> last_;  // unless it is among those kept
  std::uint64_t count_ = 0;
  std::uint64_t stride_ = 1;
};

}  // namespace pupil
