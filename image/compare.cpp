// Equality takes up to three looks, each dearer than the last: at how the pictures were built, at
// the marks that they would draw, and at their pixels. Only the last can say no.

#include "image/compare.h"

#include "image/marks.h"
#include "image/painter.h"
#include "image/structure.h"

namespace pupil::image {
namespace {

bool same_mark(const Mark& a, const Mark& b, Meter& meter) {
  meter.charge(a.clip.size());
  return a.figure == b.figure && a.colour == b.colour && a.style == b.style &&
         a.pen_width == b.pen_width && a.points == b.points && a.map == b.map &&
         a.letter == b.letter &&
         std::equal(a.clip.begin(), a.clip.end(), b.clip.begin(), b.clip.end()) &&
         (a.bitmap == nullptr || same_bitmap(*a.bitmap, *b.bitmap, meter));
}

bool same_marks(const Picture& first, const Picture& second, Seams seams, Meter& meter) {
  Marks first_marks(first, seams, meter);
  Marks second_marks(second, seams, meter);
  while (true) {
    const Mark* a = first_marks.next();
    const Mark* b = second_marks.next();
    if (a == nullptr || b == nullptr) return a == b;
    if (!same_mark(*a, *b, meter)) return false;
  }
}

bool is_pasted(const Picture& picture) {
  return picture.node() != nullptr && picture.node()->pasted;
}

}  // namespace

bool same_picture(const Picture& first, const Picture& second, Budget& budget) {
  if (round_size(first.width()) != round_size(second.width()) ||
      round_size(first.height()) != round_size(second.height())) {
    return false;
  }
  Meter meter = drawing_meter(budget);
  if (same_structure(first, second, meter)) return true;
  if (same_marks(first, second, Seams::ByPosition, meter)) return true;
  // A turned drawing is saved as a flat list, from which its seams cannot always be told.
  if ((is_pasted(first) || is_pasted(second)) && same_marks(first, second, Seams::AsMade, meter)) {
    return true;
  }
  require_drawable(first);
  const std::int64_t width = canvas_side(first.rounded_width());
  const std::int64_t height = canvas_side(first.rounded_height());
  const Bitmap drawn = paint(first, width, height, meter);
  return same_bitmap(drawn, paint(second, width, height, meter), meter);
}

}  // namespace pupil::image
