#include "image/draw/painter.h"

#include <array>
#include <cstring>
#include <string>

#include "image/draw/coats.h"
#include "image/draw/marks.h"
#include "image/draw/rasteriser.h"
#include "image/draw/sampler.h"
#include "image/limits.h"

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

  [[nodiscard]] std::size_t index_of(int x, int y) const {
    return static_cast<std::size_t>(std::ptrdiff_t{y - top} * (right - left) + (x - left));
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
  // Only one part of the canvas is painted, and has pixels.
  Painter(const Area& canvas, const Area& part, Meter& meter)
      : part_(part),
        meter_(meter),
        coats_(part.pixels(), meter),
        rasteriser_(canvas.right, canvas.bottom, meter),
        window_(part) {}

  void draw_all(Marks& marks, Colour* pixels) {
    coats_.lie_on(pixels);
    while (const Mark* mark = marks.next()) draw(*mark);
    coats_.dry();
  }

 private:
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
    if (mark.figure == Figure::Polygon &&
        (mark.style == Style::Pen ? draw_border(mark) : draw_block(mark)))
      return;
    rasteriser_.add_mark(mark);
    rasteriser_.sweep(area.top, area.bottom, [&](int y, int left, int right, std::uint8_t cover) {
      paint_run(y, std::max(left, area.left), std::min(right, area.right), mark.colour, cover);
    });
  }

  // A clip on the edges of pixels is just a window. Any other also needs a mask of its coverage.
  void set_clip(std::span<const Point> corners) {
    clip_.assign(corners.begin(), corners.end());
    mask_.clear();
    window_ = part_;
    if (corners.empty()) return;
    window_ = window_.touched_by(Box::around(corners));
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
                          std::fill_n(&mask_[window_.index_of(left, y)], right - left, cover);
                      });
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
    const Box box = Box::around(corners);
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

  // So is a scene's border, which is the inner half of a pen's line round its window.
  bool draw_border(const Mark& mark) {
    const double half = mark.pen_width / 2;
    if (mark.stroke.dash != Dash::Solid || half != std::floor(half) || !is_block(mark.points))
      return false;
    const Box box = Box::around(mark.points);
    if (window_.left < box.left || window_.top < box.top || window_.right > box.right ||
        window_.bottom > box.bottom || std::min(box.width(), box.height()) < 2 * mark.pen_width) {
      return false;
    }
    const Box hole = box.grown(-half);
    fill({box.left, box.top, box.right, hole.top}, mark.colour);
    fill({box.left, hole.bottom, box.right, box.bottom}, mark.colour);
    fill({box.left, hole.top, hole.left, hole.bottom}, mark.colour);
    fill({hole.right, hole.top, box.right, hole.bottom}, mark.colour);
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
      return coats_.fill(part_.index_of(left, y), static_cast<std::size_t>(right - left), colour);
    }
    for (int x = left; x < right; ++x) paint_pixel(x, y, colour, cover);
  }

  // Taking the lesser coverage, not the product, leaves an edge alone where a crop runs along it.
  void paint_pixel(int x, int y, Colour colour, std::uint8_t cover) {
    if (!mask_.empty()) cover = std::min(cover, mask_[window_.index_of(x, y)]);
    colour.alpha = scale_down(unsigned{colour.alpha} * cover);
    coats_.paint(part_.index_of(x, y), colour);
  }

  Area part_;
  Meter& meter_;
  Coats coats_;
  Rasteriser rasteriser_;
  std::vector<Point> clip_;
  Area window_;
  std::vector<std::uint8_t> mask_;
};

void pay_for_canvas(std::uint64_t bytes, Meter& meter) {
  meter.charge(bytes / sizeof(Colour) / filled_per_unit * 2);
  meter.reserve(bytes);
}

}  // namespace

Meter drawing_meter(Resources& resources) {
  return {resources, limits::drawing_work, "the image would take too long to draw"};
}

Bitmap paint(const Picture& picture, std::int64_t width, std::int64_t height, Meter& meter) {
  Marks marks(picture, Seams::ByPosition, meter);
  pay_for_canvas(Bitmap::bytes_for(width, height), meter);
  Bitmap canvas(width, height);
  const Area all{0, 0, canvas.width(), canvas.height()};
  Painter(all, all, meter).draw_all(marks, canvas.row(0));
  return canvas;
}

bool same_pixels(const Picture& first, const Picture& second, const Box& region, Meter& meter) {
  require_drawable(first);
  const Area canvas{0, 0, static_cast<int>(canvas_side(first.rounded_width())),
                    static_cast<int>(canvas_side(first.rounded_height()))};
  const Area part = canvas.touched_by(region);
  const std::size_t bytes = part.pixels() * sizeof(Colour);
  if (bytes == 0) return true;
  pay_for_canvas(2 * bytes, meter);
  std::vector<unsigned char> both(2 * bytes);
  Painter painter(canvas, part, meter);
  Marks first_marks(first, Seams::ByPosition, meter);
  Marks second_marks(second, Seams::ByPosition, meter);
  painter.draw_all(first_marks, reinterpret_cast<Colour*>(both.data()));
  painter.draw_all(second_marks, reinterpret_cast<Colour*>(both.data() + bytes));
  return std::memcmp(both.data(), both.data() + bytes, bytes) == 0;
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
                std::to_string(limits::drawn_side) + " on a side, counting a margin of one");
  }
}

}  // namespace pupil::image
