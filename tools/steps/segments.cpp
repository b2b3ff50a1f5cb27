#include "tools/steps/segments.h"

#include <algorithm>

namespace pupil {
namespace {

// Follows ranges that are in order and do not overlap.
template <typename Range>
class Cursor {
 public:
  explicit Cursor(const std::vector<Range>& ranges) : next_(ranges.begin()), end_(ranges.end()) {}

  // The range that holds `offset`, if any. Lowers `limit` to where the answer would change.
  const Range* at(std::size_t offset, std::size_t& limit) {
    while (next_ != end_ && next_->end <= offset) ++next_;
    if (next_ == end_) return nullptr;
    const bool is_inside = next_->begin <= offset;
    limit = std::min<std::size_t>(limit, is_inside ? next_->end : next_->begin);
    return is_inside ? &*next_ : nullptr;
  }

 private:
  typename std::vector<Range>::const_iterator next_;
  typename std::vector<Range>::const_iterator end_;
};

}  // namespace

std::vector<Segment> segments_of(const trace::Step& step) {
  const std::string_view text = step.term.text;
  Cursor next(step.next);
  Cursor changed(step.changed);
  Cursor pictures(step.term.pictures);
  std::vector<Segment> segments;
  for (std::size_t offset = 0; offset < text.size(); offset += segments.back().text.size()) {
    if (text[offset] == '\n') {
      segments.push_back({text.substr(offset, text.find_first_not_of(' ', offset + 1) - offset)});
      continue;
    }
    std::size_t limit = text.size();
    Segment& segment = segments.emplace_back();
    segment.is_next = next.at(offset, limit) != nullptr;
    segment.is_changed = changed.at(offset, limit) != nullptr;
    const RichText::Inset* inset = pictures.at(offset, limit);
    segment.picture = inset != nullptr ? &inset->picture : nullptr;
    segment.text = text.substr(offset, limit - offset);
    segment.text = segment.text.substr(0, segment.text.find('\n'));
  }
  return segments;
}

}  // namespace pupil
