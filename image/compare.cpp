// Equality takes up to three looks, each dearer than the last: at how the pictures were built, at
// the marks that they would draw, and at their pixels where those marks differ. Only the last can
// say no.

#include "image/compare.h"

#include <optional>

#include "image/draw/marks.h"
#include "image/draw/painter.h"
#include "image/pinhole.h"
#include "image/structure.h"

namespace pupil::image {
namespace {

bool same_mark(const Mark& a, const Mark& b, Meter& meter) {
  meter.charge(a.clip.size());
  return a.figure == b.figure && a.colour == b.colour && a.style == b.style &&
         a.pen_width == b.pen_width && a.points == b.points && a.map == b.map &&
         a.letter == b.letter && a.font == b.font && a.stroke == b.stroke &&
         std::equal(a.clip.begin(), a.clip.end(), b.clip.begin(), b.clip.end()) &&
         (a.bitmap == nullptr || same_bitmap(*a.bitmap, *b.bitmap, meter));
}

// Outside this box, both pictures draw the same marks in the same order. Nothing if all agree.
std::optional<Box> where_marks_differ(const Picture& first, const Picture& second, Seams seams,
                                      Meter& meter) {
  Marks first_marks(first, seams, meter);
  Marks second_marks(second, seams, meter);
  std::optional<Box> region;
  while (true) {
    const Mark* a = first_marks.next();
    const Mark* b = second_marks.next();
    if (a == nullptr && b == nullptr) return region;
    if (a != nullptr && b != nullptr && same_mark(*a, *b, meter)) continue;
    if (!region) region.emplace();
    if (a != nullptr) region->add(reach_of(*a));
    if (b != nullptr) region->add(reach_of(*b));
  }
}

bool is_pasted(const Picture& picture) {
  return picture.node() != nullptr && picture.node()->pasted;
}

}  // namespace

bool same_picture(const Picture& first, const Picture& second, Budget& budget) {
  if (round_size(first.width()) != round_size(second.width()) ||
      round_size(first.height()) != round_size(second.height()) || !same_pinhole(first, second)) {
    return false;
  }
  Meter meter = drawing_meter(budget);
  if (same_structure(first, second, meter)) return true;
  const std::optional<Box> region = where_marks_differ(first, second, Seams::ByPosition, meter);
  if (!region) return true;
  // A turned drawing is saved as a flat list, from which its seams cannot always be told.
  if ((is_pasted(first) || is_pasted(second)) &&
      !where_marks_differ(first, second, Seams::AsMade, meter)) {
    return true;
  }
  return same_pixels(first, second, *region, meter);
}

}  // namespace pupil::image
