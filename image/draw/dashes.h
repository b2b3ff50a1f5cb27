#pragma once

#include <array>
#include <span>
#include <vector>

#include "image/geometry.h"
#include "image/meter.h"
#include "image/paint.h"

namespace pupil::image {

// Cuts a path into the pieces that a dashed pen draws.
class Dashes {
 public:
  // The path needs two points, none the same as the one before it, and must outlive this.
  Dashes(std::span<const Point> path, bool closed, Dash dash, double pen_width, Meter& meter);

  // The points of the next dash, which last until the next call. Empty after the last.
  std::span<const Point> next();

 private:
  // Goes on along the path, and notes the corners passed and the point reached.
  void advance(double distance);

  std::span<const Point> path_;
  std::size_t sides_;
  Meter& meter_;
  // The lengths of two dashes, which take turns, and of the gap after each.
  std::array<double, 2> lengths_{};
  double gap_;
  // How much of the pattern lies before the start of the path.
  double skipped_;
  std::size_t dashes_made_ = 0;
  std::size_t side_ = 0;
  Point here_;
  std::vector<Point> dash_;
};

}  // namespace pupil::image
