// The two lists of marks are walked in step. From the first pair that differs, a few marks of each
// are kept and matched up, since scenes often hold the same things in another order. Two marks that
// have changed places matter only where they overlap.

#include "image/disagreement.h"

#include <algorithm>
#include <vector>

#include "image/structure.h"

namespace pupil::image {
namespace {

// Matching takes the square of this, which is little enough to need no fuel.
constexpr std::size_t most_kept = 128;

bool same_but_for_pixels(const Mark& a, const Mark& b) {
  return a.figure == b.figure && a.colour == b.colour && a.points == b.points && a.map == b.map &&
         a.style == b.style && a.pen_width == b.pen_width && a.letter == b.letter &&
         a.font == b.font && a.stroke == b.stroke && std::ranges::equal(a.clip, b.clip);
}

bool same_mark(const Mark& a, const Mark& b, Meter& meter) {
  meter.charge(a.clip.size());
  return same_but_for_pixels(a, b) &&
         (a.bitmap == nullptr || same_bitmap(*a.bitmap, *b.bitmap, meter));
}

Box whole_pixels(const Box& box) {
  return {std::floor(box.left), std::floor(box.top), std::ceil(box.right), std::ceil(box.bottom)};
}

// A copy of a mark, which outlasts the walk.
struct KeptMark {
  explicit KeptMark(const Mark& original)
      : mark(original), clip(original.clip.begin(), original.clip.end()) {
    mark.clip = clip;
    pixels = whole_pixels(reach_of(mark));
  }
  KeptMark(KeptMark&&) = default;

  Mark mark;
  std::vector<Point> clip;
  Box pixels;
  bool is_matched = false;
};

bool is_simple(const Mark* mark) {
  constexpr std::size_t most_points = 64;
  return mark == nullptr || mark->points.size() + mark->clip.size() <= most_points;
}

class Region {
 public:
  void add(const Box& box) {
    if (!box_) box_.emplace();
    box_->add(box);
  }

  void add_overlap(const Box& first, const Box& second) {
    const Box overlap = first.intersection(second);
    if (overlap.width() > 0 && overlap.height() > 0) add(overlap);
  }

  [[nodiscard]] const std::optional<Box>& box() const { return box_; }

 private:
  std::optional<Box> box_;
};

// Adds the marks that only one list has, and the overlaps of those that the two have in other
// orders.
void match_up(std::vector<KeptMark>& firsts, std::vector<KeptMark>& seconds, Region& region) {
  for (const KeptMark& first : firsts) {
    const auto partner = std::ranges::find_if(seconds, [&](const KeptMark& second) {
      return !second.is_matched && first.mark.bitmap == second.mark.bitmap &&
             same_but_for_pixels(first.mark, second.mark);
    });
    if (partner == seconds.end()) {
      region.add(first.pixels);
      continue;
    }
    for (auto later = partner + 1; later != seconds.end(); ++later) {
      if (later->is_matched) region.add_overlap(first.pixels, later->pixels);
    }
    partner->is_matched = true;
  }
  for (const KeptMark& second : seconds) {
    if (!second.is_matched) region.add(second.pixels);
  }
}

}  // namespace

std::optional<Box> where_marks_differ(const Picture& first, const Picture& second, Seams seams,
                                      Meter& meter) {
  Marks first_marks(first, seams, meter);
  Marks second_marks(second, seams, meter);
  std::vector<KeptMark> firsts;
  std::vector<KeptMark> seconds;
  // Either region would do. The one in step is the answer when there is too much to keep.
  Region in_step;
  bool keeps_all = true;
  while (true) {
    const Mark* a = first_marks.next();
    const Mark* b = second_marks.next();
    if (a == nullptr && b == nullptr) break;
    if (a == nullptr || b == nullptr || !same_mark(*a, *b, meter)) {
      if (a != nullptr) in_step.add(reach_of(*a));
      if (b != nullptr) in_step.add(reach_of(*b));
    }
    if (!in_step.box()) continue;
    keeps_all = keeps_all && std::max(firsts.size(), seconds.size()) < most_kept && is_simple(a) &&
                is_simple(b);
    if (keeps_all && a != nullptr) firsts.emplace_back(*a);
    if (keeps_all && b != nullptr) seconds.emplace_back(*b);
  }
  if (!in_step.box() || !keeps_all) return in_step.box();
  Region matched;
  match_up(firsts, seconds, matched);
  if (!matched.box()) return std::nullopt;
  return matched.box()->intersection(whole_pixels(*in_step.box()));
}

}  // namespace pupil::image
