#include "image/painter.h"

#include <array>
#include <string>

#include "image/limits.h"
#include "image/marks.h"
#include "image/rasteriser.h"
#include "image/sampler.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t mark_cost = 10;
// How many pixels one unit of work clears or fills, blends, and samples.
constexpr std::uint64_t filled_per_unit = 32;
constexpr std::uint64_t blended_per_unit = 2;
constexpr std::uint64_t samples_per_unit = 3;

// Whole pixels. The right and the bottom are not part of it.
struct Area {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;

  [[nodiscard]] std::uint64_t pixels() const {
    return static_cast<std::uint64_t>(right - left) * static_cast<std::uint64_t>(bottom - top);
  }

  // The pixels of this area that the box touches.
  [[nodiscard]] Area touched_by(const Box& box) const {
    const auto within = [](double value, int low, int high) {
      return static_cast<int>(std::clamp<double>(value, low, high));
    };
    const int x = within(std::floor(box.left), left, right);
    const int y = within(std::floor(box.top), top, bottom);
    return {x, y, within(std::ceil(box.right), x, right), within(std::ceil(box.bottom), y, bottom)};
  }
};

Box box_around(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

// Holds all that the mark draws, and may be a little larger.
Box reach_of(const Mark& mark) {
  // A mitred corner runs out by up to two widths of the pen.
  const double stroke = 2 * mark.pen_width;
  switch (mark.figure) {
    case Figure::Ellipse: return Box::around(mark.map.from({-1, -1}), 2, 2).grown(stroke);
    case Figure::Glyph: return Box::around(mark.map.from({-1.1, -1.3}), 3.2, 1.8);
    case Figure::Pixels: return Box::around(mark.map, 1, 1);
    default: return box_around(mark.points).grown(stroke);
  }
}

// Whether the polygon is an upright rectangle on the edges of pixels.
bool is_block(std::span<const Point> corners) {
  if (corners.size() != 4) return false;
  for (std::size_t i = 0; i < 4; ++i) {
    const Point corner = corners[i];
    const Point next = corners[(i + 1) % 4];
    if (corner.x != std::floor(corner.x) || corner.y != std::floor(corner.y)) return false;
    // A normalised rectangle starts with its left side.
    if (i % 2 == 0 ? corner.x != next.x : corner.y != next.y) return false;
  }
  return true;
}

class Painter {
 public:
  Painter(Bitmap& canvas, Meter& meter)
      : canvas_(canvas),
        meter_(meter),
        rasteriser_(canvas.width(), canvas.height(), meter),
        window_{0, 0, canvas.width(), canvas.height()} {}

  void draw(const Mark& mark) {
    meter_.charge(mark_cost + mark.clip.size());
    if (!std::equal(clip_.begin(), clip_.end(), mark.clip.begin(), mark.clip.end())) {
      set_clip(mark.clip);
    }
    const Area area = window_.touched_by(reach_of(mark));
    if (area.pixels() == 0) return;
    if (mark.figure == Figure::Pixels) return draw_pixels(mark, area);
    const bool solid = mark.style == Style::Solid;
    const bool plain = mark.colour.alpha == 255 && mask_.empty();
    if (solid && mark.figure != Figure::Glyph) {
      meter_.charge(area.pixels() / (plain ? filled_per_unit : blended_per_unit));
    }
    if (mark.figure == Figure::Polygon && mark.style != Style::Pen && draw_block(mark)) return;
    rasteriser_.add_mark(mark);
    rasteriser_.sweep(area.top, area.bottom, [&](int y, int left, int right, std::uint8_t cover) {
      paint_run(y, std::max(left, area.left), std::min(right, area.right), mark.colour, cover);
    });
  }

 private:
  // A clip on the edges of pixels is just a window. Any other also needs a mask of its coverage.
  void set_clip(std::span<const Point> corners) {
    clip_.assign(corners.begin(), corners.end());
    mask_.clear();
    window_ = {0, 0, canvas_.width(), canvas_.height()};
    if (corners.empty()) return;
    window_ = window_.touched_by(box_around(corners));
    if (is_block(corners) || window_.pixels() == 0) return;
    meter_.charge(window_.pixels() / filled_per_unit);
    if (window_.pixels() > mask_.capacity()) {
      meter_.reserve(window_.pixels() - mask_.capacity());
      mask_.reserve(window_.pixels());
    }
    mask_.resize(window_.pixels());
    rasteriser_.add_polygon(corners);
    rasteriser_.sweep(window_.top, window_.bottom,
                      [&](int y, int left, int right, std::uint8_t cover) {
                        left = std::max(left, window_.left);
                        right = std::min(right, window_.right);
                        if (left < right)
                          std::fill_n(&mask_[mask_index(left, y)], right - left, cover);
                      });
  }

  [[nodiscard]] std::size_t mask_index(int x, int y) const {
    return static_cast<std::size_t>(y - window_.top) *
               static_cast<std::size_t>(window_.right - window_.left) +
           static_cast<std::size_t>(x - window_.left);
  }

  // Rectangles on whole pixels, solid or outlined, are common and need no rasteriser.
  bool draw_block(const Mark& mark) {
    if (mark.points.size() != 4) return false;
    const bool solid = mark.style == Style::Solid;
    std::array<Point, 4> corners{};
    for (std::size_t i = 0; i < 4; ++i) {
      corners[i] = solid ? mark.points[i] : mark.points[i] - Point{0.5, 0.5};
    }
    if (!is_block(corners)) return false;
    const Box box = box_around(corners);
    if (solid) {
      fill(box, mark.colour);
    } else {
      fill({box.left, box.top, box.right + 1, box.top + 1}, mark.colour);
      fill({box.left, box.bottom, box.right + 1, box.bottom + 1}, mark.colour);
      fill({box.left, box.top + 1, box.left + 1, box.bottom}, mark.colour);
      fill({box.right, box.top + 1, box.right + 1, box.bottom}, mark.colour);
    }
    return true;
  }

  void fill(const Box& box, Colour colour) {
    const Area area = window_.touched_by(box);
    meter_.charge(static_cast<std::uint64_t>(area.bottom - area.top + area.right - area.left) / 2);
    for (int y = area.top; y < area.bottom; ++y) paint_run(y, area.left, area.right, colour, 255);
  }

  void draw_pixels(const Mark& mark, const Area& area) {
    if (mark.map.determinant() == 0) return;
    const Sampler sampler(*mark.bitmap, mark.map);
    meter_.charge(area.pixels() * (sampler.samples_per_pixel() + 1) / samples_per_unit);
    for (int y = area.top; y < area.bottom; ++y) {
      for (int x = area.left; x < area.right; ++x) paint_pixel(x, y, sampler.at(x, y), 255);
    }
  }

  void paint_run(int y, int left, int right, Colour colour, std::uint8_t cover) {
    if (right - left > 1 && cover == 255 && colour.alpha == 255 && mask_.empty()) {
      return fill_pixels(canvas_.row(y) + left, static_cast<std::size_t>(right - left), colour);
    }
    for (int x = left; x < right; ++x) paint_pixel(x, y, colour, cover);
  }

  // Taking the lesser coverage, not the product, leaves an edge alone where a crop runs along it.
  void paint_pixel(int x, int y, Colour colour, std::uint8_t cover) {
    if (!mask_.empty()) cover = std::min(cover, mask_[mask_index(x, y)]);
    colour.alpha = scale_down(unsigned{colour.alpha} * cover);
    Colour& pixel = canvas_.row(y)[x];
    pixel = over(colour, pixel);
  }

  Bitmap& canvas_;
  Meter& meter_;
  Rasteriser rasteriser_;
  std::vector<Point> clip_;
  Area window_;
  std::vector<std::uint8_t> mask_;
};

}  // namespace

Meter drawing_meter(Budget& budget) {
  return {budget, limits::drawing_work, "the image would take too long to draw"};
}

Bitmap paint(const Picture& picture, std::int64_t width, std::int64_t height, Meter& meter) {
  Marks marks(picture, Seams::ByPosition, meter);
  const std::uint64_t bytes = Bitmap::bytes_for(width, height);
  meter.charge(bytes / sizeof(Colour) / filled_per_unit * 2);
  meter.reserve(bytes);
  Bitmap canvas(width, height);
  Painter painter(canvas, meter);
  while (const Mark* mark = marks.next()) painter.draw(*mark);
  return canvas;
}

std::int64_t canvas_side(std::int64_t rounded_side) {
  return std::min(rounded_side, limits::drawn_side) + 1;
}

void require_drawable(const Picture& picture) {
  const std::int64_t width = canvas_side(picture.rounded_width());
  const std::int64_t height = canvas_side(picture.rounded_height());
  if (std::max(width, height) > limits::drawn_side || width * height > limits::pixels) {
    throw Error("an image of " + picture.size_text() + " is too large to draw: the limit is " +
                std::to_string(limits::pixels) + " pixels, and " +
                std::to_string(limits::drawn_side) + " on a side");
  }
}

}  // namespace pupil::image
