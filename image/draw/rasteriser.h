// AGG's part: it turns polygons into runs of pixels, each with how much of it is covered.

#pragma once

#include <agg_rasterizer_scanline_aa.h>
#include <agg_scanline_p.h>

#include <cstdint>
#include <span>
#include <vector>

#include "image/draw/marks.h"
#include "image/geometry.h"
#include "image/meter.h"

namespace pupil::image {

// Clips in doubles, so that a small crop of a huge shape works, and halves long edges, because
// AGG draws one that is 16,384 pixels wide twice.
class EdgeClipper : public agg::rasterizer_sl_clip_dbl {
 public:
  template <typename Cells>
  void line_to(Cells& cells, double x, double y) {
    Halver<Cells> halver{cells};
    agg::rasterizer_sl_clip_dbl::line_to(halver, x, y);
  }

 private:
  template <typename Cells>
  struct Halver {
    Cells& cells;

    void line(int x1, int y1, int x2, int y2) {
      if (std::abs(x2 - x1) < 16384 * agg::poly_subpixel_scale) return cells.line(x1, y1, x2, y2);
      line(x1, y1, (x1 + x2) / 2, (y1 + y2) / 2);
      line((x1 + x2) / 2, (y1 + y2) / 2, x2, y2);
    }
  };
};

class Rasteriser {
 public:
  Rasteriser(int width, int height, Meter& meter);

  // Each of these adds to the figure that the next sweep gives.
  void add_polygon(std::span<const Point> corners);
  // Any mark but a bitmap.
  void add_mark(const Mark& mark);

  // Calls `paint(y, left, right, coverage)` for each run of the rows from `top` to `bottom`. The
  // runs may reach past the sides of the canvas.
  template <typename Paint>
  void sweep(int top, int bottom, Paint paint) {
    if (cells_.rewind_scanlines()) {
      scanline_.reset(cells_.min_x(), cells_.max_x());
      while (cells_.sweep_scanline(scanline_) && scanline_.y() < bottom) {
        if (scanline_.y() >= top) sweep_row(paint);
      }
    }
    cells_.reset();
    cell_count_ = 0;
  }

 private:
  template <typename Paint>
  void sweep_row(Paint& paint) {
    auto span = scanline_.begin();
    for (unsigned left = scanline_.num_spans(); left > 0; --left, ++span) {
      // A negative length means one coverage for the whole span.
      if (span->len < 0) paint(scanline_.y(), span->x, span->x - span->len, *span->covers);
      for (int i = 0; i < span->len; ++i) {
        paint(scanline_.y(), span->x + i, span->x + i + 1, span->covers[i]);
      }
    }
  }

  void add_path(std::span<const Point> points, bool closed, const Mark& mark);
  void add_stroke(std::span<const Point> points, bool closed, const Mark& mark);
  void add_dot(Point centre, const Mark& mark);
  void add_ellipse(const Mark& mark);
  void add_glyph(const Mark& mark);

  Meter& meter_;
  double longest_edge_;
  std::uint64_t cell_count_ = 0;
  std::uint64_t cells_reserved_ = 0;
  agg::rasterizer_scanline_aa<EdgeClipper> cells_;
  agg::scanline32_p8 scanline_;
  std::vector<Point> curve_;
  std::vector<Point> stroke_;
};

}  // namespace pupil::image
