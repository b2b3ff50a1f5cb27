// Rounding to a byte after each translucent layer would make a pixel depend on the order of its
// layers, even when all have one colour. So neighbouring layers of one colour gather in a coat,
// which adds their optical depths as integers, and is rounded once when it dries.

#pragma once

#include <array>
#include <memory>
#include <vector>

#include "image/colour.h"
#include "image/meter.h"

namespace pupil::image {

// The wet paint on a run of pixels.
class Coats {
 public:
  Coats(std::size_t pixel_count, Meter& meter);

  // Starts on other pixels. The last ones must be dry.
  void lie_on(Colour* pixels) { pixels_ = pixels; }

  void paint(std::size_t index, Colour colour);
  // The colour must be opaque.
  void fill(std::size_t index, std::size_t count, Colour colour);
  // Brings the pixels up to date.
  void dry();

 private:
  struct Coat {
    Colour colour = transparent;  // with the alpha of its first layer
    std::uint32_t depth = 0;      // of all its layers, if it has several
  };

  // Most pixels are never partly covered, so coats are made a patch at a time.
  static constexpr std::size_t patch_size = 32;
  using Patch = std::array<Coat, patch_size>;

  static void dry(Coat& coat, Colour& pixel);

  Colour* pixels_ = nullptr;
  Meter& meter_;
  std::vector<std::unique_ptr<Patch>> patches_;
};

}  // namespace pupil::image
