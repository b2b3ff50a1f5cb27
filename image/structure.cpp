#include "image/structure.h"

#include <set>

#include "image/node.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t node_cost = 2;
constexpr std::uint64_t table_cost = 30;
constexpr std::uint64_t table_entry_bytes = 64;
constexpr std::uint64_t pixels_per_unit = 32;

class Matcher {
 public:
  explicit Matcher(Meter& meter) : meter_(meter) {}

  bool match(const Picture& first, const Picture& second) {
    if (first.node() == nullptr || second.node() == nullptr) return first.node() == second.node();
    bool alike = match_nodes(*first.node(), *second.node());
    while (alike && !pending_.empty()) {
      const auto [a, b] = pending_.back();
      pending_.pop_back();
      alike = match_nodes(*a, *b);
    }
    return alike;
  }

 private:
  using Nodes = std::pair<const Node*, const Node*>;

  // Compares the nodes themselves, and leaves their children for later.
  bool match_nodes(const Node& a, const Node& b) {
    meter_.charge(node_cost);
    if (&a == &b) return true;
    if (a.kind != b.kind || a.shapes != b.shapes || a.frame != b.frame) return false;
    switch (a.kind) {
      case Kind::Shape: return alike(a.as<ShapeNode>(), b.as<ShapeNode>());
      case Kind::Path: return alike(a.as<PathNode>(), b.as<PathNode>());
      case Kind::Glyph: return alike(a.as<GlyphNode>(), b.as<GlyphNode>());
      case Kind::Pixels:
        return same_bitmap(a.as<PixelsNode>().bitmap, b.as<PixelsNode>().bitmap, meter_);
      case Kind::Pair: return alike(a.as<PairNode>(), b.as<PairNode>());
      case Kind::Transform: return alike(a.as<TransformNode>(), b.as<TransformNode>());
      case Kind::Crop: return alike(a.as<CropNode>(), b.as<CropNode>());
      case Kind::Pinhole: return defer(a.as<PinholeNode>().child, b.as<PinholeNode>().child);
    }
    return false;
  }

  static bool alike(const ShapeNode& a, const ShapeNode& b) {
    return a.form == b.form && a.paint == b.paint;
  }

  bool alike(const PathNode& a, const PathNode& b) {
    meter_.charge(a.points.size());
    return a.course == b.course && a.paint == b.paint && a.points == b.points;
  }

  static bool alike(const GlyphNode& a, const GlyphNode& b) {
    return a.letter == b.letter && a.colour == b.colour && a.size == b.size && a.font == b.font;
  }

  bool alike(const PairNode& a, const PairNode& b) {
    if (a.layout != b.layout || a.first_offset != b.first_offset ||
        a.second_offset != b.second_offset) {
      return false;
    }
    if (worth_remembering(a)) {
      meter_.charge(table_cost);
      meter_.reserve(table_entry_bytes);
      if (!seen_.emplace(&a, &b).second) return true;
    }
    return defer(a.first, b.first) && defer(a.second, b.second);
  }

  bool alike(const TransformNode& a, const TransformNode& b) {
    return a.map == b.map && defer(a.child, b.child);
  }

  bool alike(const CropNode& a, const CropNode& b) {
    return a.offset == b.offset && defer(a.child, b.child);
  }

  bool defer(const Picture& a, const Picture& b) {
    meter_.push(pending_, {a.node(), b.node()});
    return true;
  }

  Meter& meter_;
  std::vector<Nodes> pending_;
  std::set<Nodes> seen_;
};

}  // namespace

bool same_structure(const Picture& first, const Picture& second, Meter& meter) {
  return Matcher(meter).match(first, second);
}

bool same_bitmap(const Bitmap& first, const Bitmap& second, Meter& meter) {
  if (&first == &second) return true;
  meter.charge(first.pixels().size() / pixels_per_unit);
  return first == second;
}

}  // namespace pupil::image
