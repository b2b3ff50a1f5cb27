#pragma once

#include <array>
#include <random>

#include "image/compose.h"
#include "image/shapes.h"
#include "image/text.h"

namespace pupil::image {

// Pictures of every kind of part, in several colours, at sizes and angles that programs use.
class RandomPictures {
 public:
  explicit RandomPictures(unsigned seed) : engine_(seed) {}

  unsigned below(unsigned bound) { return static_cast<unsigned>(engine_() % bound); }
  double angle() { return below(2) == 0 ? 15.0 * below(48) - 360 : below(3600) / 10.0; }
  Align align() { return static_cast<Align>(below(3)); }

  Picture picture(int depth = 3) {
    if (depth == 0 || below(5) == 0) return leaf();
    const Picture part = picture(depth - 1);
    const Align how = align();
    switch (below(10)) {
      case 0: return beside(part, picture(depth - 1), how);
      case 1: return above(part, picture(depth - 1), how);
      case 2: return overlaid(part, picture(depth - 1));
      case 3: return beside(picture(depth - 1), part);
      case 4: return mirrored(part);
      case 5: return flipped(part);
      case 6: return turned(part, angle(), resources_);
      case 7: return scaled(part, factor(), 1);
      case 8: return scaled(part, 1, factor());
      default: return cropped(part, window(part));
    }
  }

  Box window(const Picture& picture) {
    const auto share = [&] { return below(4) / 8.0; };
    return {picture.width() * share(), picture.height() * share(), picture.width() * (1 - share()),
            picture.height() * (1 - share())};
  }

 private:
  double factor() { return std::array{0.5, 2.0, 1.5, 1 / 3.0}[below(4)]; }

  Colour colour() {
    return std::array<Colour, 5>{
        black, black, {255, 0, 0, 255}, {0, 90, 255, 255}, {0, 200, 0, 127}}[below(5)];
  }

  Picture leaf() {
    const Paint paint{colour(), below(2) == 0 ? Style::Solid : Style::Outline};
    const double width = 1 + below(24);
    const double height = 1 + below(24);
    switch (below(9)) {
      case 0: return rectangle(width, width, paint);
      case 1: return rectangle(width, height, paint);
      case 2: return oval(width, width, paint);
      case 3: return oval(width, height, paint);
      case 4: return triangle(width, paint);
      case 5: return star(width, paint);
      case 6: return text(U"Hé", {4.0 + below(10), paint.colour}, resources_);
      case 7: return blank(width, height);
      default: {
        Bitmap bitmap(5, 3);
        for (Colour& pixel : bitmap.pixels()) pixel = colour();
        return from_bitmap(bitmap);
      }
    }
  }

  std::mt19937 engine_;
  Unlimited resources_;
};

}  // namespace pupil::image
