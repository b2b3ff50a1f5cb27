// Tells a person where two pictures differ. They are laid on each other by their top left corners.

#include <algorithm>
#include <cstring>

#include "image/compare.h"
#include "image/draw/painter.h"
#include "image/geometry.h"
#include "image/pinhole.h"
#include "image/shapes.h"

namespace pupil::image {
namespace {

std::pair<Bitmap, Bitmap> paint_both(const Picture& first, const Picture& second,
                                     Resources& resources) {
  require_drawable(first);
  require_drawable(second);
  const std::int64_t width = canvas_side(std::max(first.rounded_width(), second.rounded_width()));
  const std::int64_t height =
      canvas_side(std::max(first.rounded_height(), second.rounded_height()));
  Meter meter = drawing_meter(resources);
  meter.charge(Bitmap::bytes_for(width, height) / 32);
  return {paint(first, width, height, meter), paint(second, width, height, meter)};
}

std::string describe_pixels(const Bitmap& first, const Bitmap& second) {
  Box region;
  std::uint64_t count = 0;
  const std::size_t row_bytes = static_cast<std::size_t>(first.width()) * sizeof(Colour);
  for (int y = 0; y < first.height(); ++y) {
    if (std::memcmp(first.row(y), second.row(y), row_bytes) == 0) continue;
    for (int x = 0; x < first.width(); ++x) {
      if (first.row(y)[x] == second.row(y)[x]) continue;
      ++count;
      region.add({x + 0.0, y + 0.0, x + 1.0, y + 1.0});
    }
  }
  if (count == 0) return ", and differ only in size";
  const auto text = [](double whole) { return std::to_string(static_cast<int>(whole)); };
  const std::string corner = "(" + text(region.left) + ", " + text(region.top) + ")";
  if (count == 1) return ", and one pixel differs, at " + corner;
  return ", and " + std::to_string(count) + " pixels differ, in the " + text(region.width()) + "×" +
         text(region.height()) + " region whose top left is at " + corner;
}

}  // namespace

std::string describe_difference(const Picture& first, const Picture& second, Resources& resources) {
  const std::string first_size = first.size_text();
  const std::string second_size = second.size_text();
  std::string sizes = first_size == second_size
                          ? "the images are both " + first_size
                          : "the images are " + first_size + " and " + second_size;
  if (first_size == second_size && !same_pinhole(first, second)) {
    return sizes + ", and their pinholes differ";
  }
  try {
    const auto [a, b] = paint_both(first, second, resources);
    return sizes + describe_pixels(a, b);
  } catch (const Error&) {
    return sizes;
  }
}

Picture difference_picture(const Picture& first, const Picture& second, Resources& resources) {
  constexpr Colour red{230, 0, 30, 255};
  auto [result, other] = paint_both(first, second, resources);
  const Colour* theirs = other.pixels().data();
  for (Colour& pixel : result.pixels()) {
    const auto grey = static_cast<std::uint8_t>((pixel.red + pixel.green + pixel.blue) / 3);
    pixel = pixel == *theirs++ ? Colour{grey, grey, grey, scale_down(pixel.alpha * 64U)} : red;
  }
  return from_bitmap(std::move(result));
}

}  // namespace pupil::image
