#include "image/draw/dashes.h"

#include <utility>

#include "image/draw/snapping.h"

namespace pupil::image {

Dashes::Dashes(std::span<const Point> path, bool closed, Dash dash, double pen_width, Meter& meter)
    : path_(path),
      sides_(closed ? path.size() : path.size() - 1),
      meter_(meter),
      gap_(std::max(2 * pen_width, 4.0)),
      skipped_(dash == Dash::DotDash ? 4 : 2),
      here_(path.front()) {
  // In widths of the pen, in the order of Dash.
  constexpr std::array<std::array<double, 2>, 5> patterns{{{1, 1}, {1, 1}, {4, 4}, {2, 2}, {1, 4}}};
  lengths_ = patterns[static_cast<std::size_t>(dash)];
  for (double& each : lengths_) each *= std::max(pen_width, 1.0);
}

std::span<const Point> Dashes::next() {
  constexpr std::uint64_t dash_cost = 10;
  while (side_ < sides_) {
    meter_.charge(dash_cost);
    if (dashes_made_ > 0) advance(gap_);
    dash_.assign(1, snap(here_));
    advance(lengths_[dashes_made_++ % 2]);
    drop_repeats(dash_, false);
    if (dash_.size() > 1) return dash_;
  }
  return {};
}

void Dashes::advance(double distance) {
  const double before_start = std::min(distance, skipped_);
  skipped_ -= before_start;
  distance -= before_start;
  while (side_ < sides_) {
    const Point corner = path_[(side_ + 1) % path_.size()];
    const double left = length(corner - here_);
    if (distance < left) {
      here_ = here_ + (corner - here_) * (distance / left);
      dash_.push_back(snap(here_));
      return;
    }
    distance -= left;
    here_ = corner;
    dash_.push_back(corner);
    ++side_;
  }
}

}  // namespace pupil::image
