// A part's extent depends on the linear part of its map alone, and moves with the rest. So a part
// that shows many times at one angle and scale is measured once, and a fractal takes time in
// proportion to its depth, or a low power of it.

#include "image/extent.h"

#include <array>
#include <map>

#include "image/limits.h"
#include "image/meter.h"
#include "image/node.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t measuring_cost = 3;
constexpr std::uint64_t extent_table_cost = 60;
constexpr std::uint64_t extent_entry_bytes = 128;
constexpr double noise = 1e-7;

using Key = std::pair<const Node*, std::array<std::int64_t, 5>>;

// Turns taken in different orders differ by rounding, so the key keeps only 42 bits of the map.
Key key_of(const Node* node, const Affine& map) {
  const std::array<double, 4> entries{map.x_axis.x, map.x_axis.y, map.y_axis.x, map.y_axis.y};
  double largest = 0;
  for (const double entry : entries) largest = std::max(largest, std::abs(entry));
  int exponent = 0;
  std::frexp(largest * 1.0137, &exponent);
  Key key{node, {0, 0, 0, 0, exponent}};
  for (std::size_t i = 0; i < entries.size(); ++i) {
    key.second[i] = std::llround(std::ldexp(entries[i], 42 - exponent));
  }
  return key;
}

Box shape_extent(const ShapeNode& shape, const Affine& map) {
  const Affine unit = map * Affine::scaling(shape.frame.width, shape.frame.height);
  Box box;
  if (shape.form == Form::Ellipse) {
    const Point centre = unit({0.5, 0.5});
    const Point reach{std::hypot(unit.x_axis.x, unit.y_axis.x) / 2,
                      std::hypot(unit.x_axis.y, unit.y_axis.y) / 2};
    box.add(centre - reach);
    box.add(centre + reach);
  } else {
    for (const Point corner : corners_of(shape.form)) box.add(unit(corner));
  }
  return box;
}

Box path_extent(const PathNode& path, const Affine& map) {
  Box box;
  if (path.course == Course::Segment) {
    box.add(map(path.points.front()));
    box.add(map(path.points.back()));
    return {box.left, box.top, box.right + 1, box.bottom + 1};
  }
  const std::size_t step = path.course == Course::Pulled ? pieces_of_curve : 1;
  for (std::size_t i = 0; i < path.points.size(); i += step) box.add(map(path.points[i]));
  return box;
}

class Measurer {
 public:
  explicit Measurer(Resources& resources)
      : meter_(resources, limits::measuring_work, "the image has too many parts to be turned") {}

  Box measure(const Node* root, const Affine& map) {
    visit(root, map);
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.closing) {
        close(task);
      } else {
        visit(task.node, task.map);
      }
    }
    return box_;
  }

 private:
  // A closing task ends a group, whose extent was gathered apart from the `outer` one.
  struct Task {
    const Node* node;
    Affine map;
    bool closing = false;
    Box outer = {};
  };

  void visit(const Node* node, Affine map) {
    while (true) {
      meter_.charge(measuring_cost);
      if (node->kind == Kind::Transform) {
        map = map * node->as<TransformNode>().map;
        node = node->as<TransformNode>().child.node();
      } else if (node->kind == Kind::Crop) {
        open(node, map);
        map = map.from(node->as<CropNode>().offset);
        node = node->as<CropNode>().child.node();
      } else if (node->kind == Kind::Pinhole) {
        node = node->as<PinholeNode>().child.node();
      } else if (node->kind == Kind::Pair) {
        const auto& pair = node->as<PairNode>();
        if (worth_remembering(pair) && recall_or_open(node, map)) return;
        meter_.push(tasks_, {pair.first.node(), map.from(pair.first_offset)});
        map = map.from(pair.second_offset);
        node = pair.second.node();
      } else {
        return add_leaf(*node, map);
      }
    }
  }

  void add_leaf(const Node& leaf, const Affine& map) {
    if (leaf.kind == Kind::Shape) {
      box_.add(shape_extent(leaf.as<ShapeNode>(), map));
    } else if (leaf.kind == Kind::Path) {
      meter_.charge(leaf.as<PathNode>().points.size());
      box_.add(path_extent(leaf.as<PathNode>(), map));
    } else {
      box_.add(Box::around(map, leaf.frame.width, leaf.frame.height));
    }
  }

  // Moves `map` to the origin when it opens a group, so that the group's extent can be used again.
  bool recall_or_open(const Node* node, Affine& map) {
    meter_.charge(extent_table_cost);
    const auto found = known_.find(key_of(node, map));
    if (found != known_.end()) {
      box_.add(found->second.moved(map.origin));
      return true;
    }
    open(node, map);
    return false;
  }

  void open(const Node* node, Affine& map) {
    meter_.push(tasks_, {node, map, true, std::exchange(box_, {})});
    map = map.linear();
  }

  void close(const Task& task) {
    const Frame& frame = task.node->frame;
    if (task.node->kind == Kind::Crop) {
      const Box window = Box::around(task.map.linear(), frame.width, frame.height);
      box_ = box_.intersection(window);
      // A window that misses its shapes keeps its size, so that it can be turned back.
      if (box_.width() < noise || box_.height() < noise) box_ = window;
    } else {
      meter_.reserve(extent_entry_bytes);
      known_.emplace(key_of(task.node, task.map), box_);
    }
    box_ = box_.moved(task.map.origin);
    box_.add(task.outer);
  }

  Meter meter_;
  std::vector<Task> tasks_;
  std::map<Key, Box> known_;
  Box box_;
};

}  // namespace

Box extent(const Picture& picture, const Affine& map, Resources& resources) {
  if (picture.node() == nullptr) return Box::around(map, 0, 0);
  return Measurer(resources).measure(picture.node(), map);
}

Box mapped_box(const Picture& picture, const Affine& map, Resources& resources) {
  return map.keeps_axes() ? Box::around(map, picture.width(), picture.height())
                          : extent(picture, map, resources);
}

}  // namespace pupil::image
