#include "image/draw/sampler.h"

namespace pupil::image {
namespace {

bool is_whole(double value) { return std::abs(value - std::round(value)) < 1e-9; }

// The samples that a pixel needs along one axis, where `step` is one pixel's way across the
// bitmap, and `start` is where the bitmap begins.
int samples_along(Point step, double start, bool upright) {
  const double crossed = length(step);
  if (upright && is_whole(start)) {
    if (crossed <= 1.5 && is_whole(1 / crossed)) return 1;
    if (crossed <= 16 && is_whole(crossed)) return static_cast<int>(std::lround(crossed));
  }
  return static_cast<int>(std::clamp(2 * std::ceil(crossed), 4.0, 16.0));
}

}  // namespace

Sampler::Sampler(const Bitmap& bitmap, const Affine& map)
    : bitmap_(bitmap),
      to_source_(Affine::scaling(bitmap.width(), bitmap.height()) * map.inverse()),
      across_(std::max(1, samples_along(to_source_.x_axis, map.origin.x, map.keeps_axes()))),
      down_(std::max(1, samples_along(to_source_.y_axis, map.origin.y, map.keeps_axes()))) {}

Colour Sampler::nearest(Point source) const {
  if (!(source.x >= 0 && source.y >= 0 && source.x < bitmap_.width() &&
        source.y < bitmap_.height())) {
    return transparent;
  }
  return bitmap_.row(static_cast<int>(source.y))[static_cast<int>(source.x)];
}

Colour Sampler::at(int x, int y) const {
  const auto count = static_cast<unsigned>(across_ * down_);
  if (count == 1) return nearest(to_source_({x + 0.5, y + 0.5}));
  unsigned red = 0;
  unsigned green = 0;
  unsigned blue = 0;
  unsigned alpha = 0;
  const Point step = to_source_.x_axis * (1.0 / across_);
  for (int row = 0; row < down_; ++row) {
    Point source = to_source_({x + 0.5 / across_, y + (row + 0.5) / down_});
    for (int column = 0; column < across_; ++column, source = source + step) {
      const Colour sample = nearest(source);
      red += unsigned{sample.red} * sample.alpha;
      green += unsigned{sample.green} * sample.alpha;
      blue += unsigned{sample.blue} * sample.alpha;
      alpha += sample.alpha;
    }
  }
  if (alpha == 0) return transparent;
  const auto mean = [](unsigned sum, unsigned weight) {
    return static_cast<std::uint8_t>((sum + weight / 2) / weight);
  };
  return {mean(red, alpha), mean(green, alpha), mean(blue, alpha), mean(alpha, count)};
}

}  // namespace pupil::image
