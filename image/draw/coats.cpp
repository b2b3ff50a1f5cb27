#include "image/draw/coats.h"

#include <cmath>

#include "image/bitmap.h"

namespace pupil::image {
namespace {

// Far more than it takes to look opaque, and far from overflowing.
constexpr std::uint32_t greatest_depth = 1U << 24;

// Light that passes two layers is dimmed by the product of their transparencies, so the logarithms
// add. Entry 2n is the depth of alpha n, and entry 2n + 1 is where rounding goes up to n + 1.
const std::array<std::uint32_t, 510>& depths() {
  static const auto table = [] {
    std::array<std::uint32_t, 510> made{};
    for (std::size_t half = 0; half < made.size(); ++half) {
      const double transparency = 1 - static_cast<double>(half) / 510;
      made[half] = static_cast<std::uint32_t>(std::lround(-std::log(transparency) * 65536));
    }
    return made;
  }();
  return table;
}

std::uint32_t depth_of(std::uint8_t alpha) { return depths()[std::size_t{2} * alpha]; }

std::uint8_t alpha_of(std::uint32_t depth) {
  const auto passed = std::upper_bound(depths().begin(), depths().end(), depth) - depths().begin();
  return static_cast<std::uint8_t>(passed / 2);
}

bool same_hue(Colour a, Colour b) {
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

}  // namespace

Coats::Coats(std::size_t pixel_count, Meter& meter) : meter_(meter) {
  const std::size_t count = pixel_count / patch_size + 1;
  meter.reserve(count * sizeof(patches_[0]));
  patches_.resize(count);
}

void Coats::paint(std::size_t index, Colour colour) {
  if (colour.alpha == 0) return;
  std::unique_ptr<Patch>& patch = patches_[index / patch_size];
  if (colour.alpha == 255) {
    pixels_[index] = colour;
    if (patch) (*patch)[index % patch_size] = {};
    return;
  }
  if (!patch) {
    meter_.reserve(sizeof(Patch));
    patch = std::make_unique<Patch>();
  }
  Coat& coat = (*patch)[index % patch_size];
  if (coat.colour.alpha == 0 || !same_hue(coat.colour, colour)) {
    dry(coat, pixels_[index]);
    coat.colour = colour;
  } else {
    const std::uint32_t below = coat.depth != 0 ? coat.depth : depth_of(coat.colour.alpha);
    coat.depth = std::min(below + depth_of(colour.alpha), greatest_depth);
  }
}

void Coats::fill(std::size_t index, std::size_t count, Colour colour) {
  fill_pixels(pixels_ + index, count, colour);
  for (const std::size_t end = index + count; index < end;) {
    const std::size_t first = index % patch_size;
    const std::size_t length = std::min(patch_size - first, end - index);
    if (Patch* patch = patches_[index / patch_size].get())
      std::fill_n(&(*patch)[first], length, Coat());
    index += length;
  }
}

void Coats::dry() {
  for (std::size_t number = 0; number < patches_.size(); ++number) {
    if (!patches_[number]) continue;
    for (std::size_t i = 0; i < patch_size; ++i) {
      // The last patch reaches past the pixels, but has no paint there.
      Coat& coat = (*patches_[number])[i];
      if (coat.colour.alpha != 0) dry(coat, pixels_[number * patch_size + i]);
    }
  }
}

void Coats::dry(Coat& coat, Colour& pixel) {
  if (coat.depth != 0) coat.colour.alpha = alpha_of(coat.depth);
  pixel = over(coat.colour, pixel);
  coat = {};
}

}  // namespace pupil::image
