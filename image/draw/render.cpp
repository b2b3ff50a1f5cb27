#include "image/draw/render.h"

#include <algorithm>

#include "image/compose.h"
#include "image/draw/painter.h"
#include "image/pinhole.h"

namespace pupil::image {

Bitmap render(const Picture& picture, Resources& resources) {
  require_drawable(picture);
  Meter meter = drawing_meter(resources);
  return paint(with_cross_hairs(picture), picture.rounded_width(), picture.rounded_height(), meter);
}

Bitmap render_for_display(const Picture& picture, Resources& resources) {
  require_drawable(picture);
  Meter meter = drawing_meter(resources);
  Bitmap canvas = paint(with_cross_hairs(picture), canvas_side(picture.rounded_width()),
                        canvas_side(picture.rounded_height()), meter);
  const int last_x = canvas.width() - 1;
  const int last_y = canvas.height() - 1;
  bool wide = last_x == 0;
  bool tall = last_y == 0;
  for (int y = 0; y <= last_y; ++y) wide = wide || canvas.row(y)[last_x].alpha > 0;
  for (int x = 0; x <= last_x; ++x) tall = tall || canvas.row(last_y)[x].alpha > 0;
  if (wide && tall) return canvas;
  meter.reserve(canvas.pixels().size_bytes());
  Bitmap trimmed(last_x + (wide ? 1 : 0), last_y + (tall ? 1 : 0));
  for (int y = 0; y < trimmed.height(); ++y) {
    std::copy_n(canvas.row(y), trimmed.width(), trimmed.row(y));
  }
  return trimmed;
}

Picture shrunk_to_fit(const Picture& picture, double width, double height) {
  const double excess = std::max(picture.width() / width, picture.height() / height);
  return excess <= 1 ? picture : scaled(picture, 1 / excess, 1 / excess);
}

}  // namespace pupil::image
