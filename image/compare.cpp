// Equality takes up to three looks, each dearer than the last: at how the pictures were built, at
// the marks that they would draw, and at their pixels where those marks differ. Only the last can
// say no.

#include "image/compare.h"

#include <optional>

#include "image/disagreement.h"
#include "image/draw/painter.h"
#include "image/pinhole.h"
#include "image/structure.h"

namespace pupil::image {
namespace {

bool is_pasted(const Picture& picture) {
  return picture.node() != nullptr && picture.node()->pasted;
}

}  // namespace

bool same_picture(const Picture& first, const Picture& second, Resources& resources) {
  if (round_size(first.width()) != round_size(second.width()) ||
      round_size(first.height()) != round_size(second.height()) || !same_pinhole(first, second)) {
    return false;
  }
  Meter meter = drawing_meter(resources);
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
