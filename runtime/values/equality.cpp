// Equality follows Adams and Dybvig, "Efficient Nondestructive Equality Checking for Trees and
// Graphs". It compares two trees in long plain stretches. Between those come short careful ones,
// which merge each pair of objects into one class and skip a pair that is in one class already. A
// careful stretch ends only after a run of new merges, and those are finite, so the whole ends in
// linear time on any graph, while ordinary data hardly touches the table.
#include "runtime/values/equality.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "image/compare.h"
#include "runtime/builtins/library.h"
#include "runtime/heap/object_table.h"
#include "runtime/numbers/number.h"
#include "runtime/values/parts.h"

namespace pupil {
namespace {

bool has_match_hook(Value value) {
  const StructureHooks* hooks = hooks_of(value);
  return hooks != nullptr && hooks->match != nullptr;
}

bool is_container(Value value) { return is_compared_by_fields(value) || has_match_hook(value); }

// A table's hook compares keys, which may be tables too, and that is the only recursion here.
class HookLevel {
 public:
  HookLevel() {
    if (depth_ == limits::key_nesting) {
      throw Error(ErrorKind::Memory, "ran out of memory: tables are too deep among their own keys");
    }
    ++depth_;
  }
  HookLevel(const HookLevel&) = delete;
  HookLevel& operator=(const HookLevel&) = delete;
  ~HookLevel() { --depth_; }

 private:
  static inline thread_local std::size_t depth_ = 0;
};

bool same_text(Resources& resources, std::u32string_view left, std::u32string_view right) {
  if (left.size() != right.size()) return false;
  if (left.size() >= 16) resources.charge(left.size() / 16);
  return std::equal(left.begin(), left.end(), right.begin());
}

bool same_drawing(Resources& resources, Value left, Value right) {
  try {
    return image::same_picture(picture_of(left), picture_of(right), resources);
  } catch (const image::Error& error) {
    throw Error(std::string("the images cannot be compared: ") + error.what());
  }
}

// For values that are not identical, and have no parts to go into.
bool same_atom(Resources& resources, Value left, Value right) {
  if (left.is_builtin() && right.is_builtin()) {
    return builtin_of(left).primary == builtin_of(right).primary;
  }
  if (!left.is_object() || !right.is_object()) return both_not_a_number(left, right);
  if (is_bytes(left) && is_bytes(right)) {
    resources.charge(bytes_of(left).size() / 64);
    return std::ranges::equal(bytes_of(left), bytes_of(right));
  }
  if (is_text(left)) return is_text(right) && same_text(resources, text_of(left), text_of(right));
  if (is_picture(left)) return is_picture(right) && same_drawing(resources, left, right);
  return same_heap_number(resources, left, right);
}

class Comparison {
 public:
  explicit Comparison(Resources& resources) : resources_(resources), classes_(resources) {}

  bool run(Value left, Value right) {
    bool same = descend(left, right);
    while (same && depth_ > 0) {
      Pending& next = top();
      const Value left_part = *next.left++;
      const Value right_part = *next.right++;
      if (--next.count == 0) pop();
      count_step();
      same = descend(left_part, right_part);
    }
    resources_.charge(unpaid_);
    return same;
  }

 private:
  static constexpr std::size_t plain_stretch = 2048;
  static constexpr std::size_t careful_stretch = 32;

  // Fields that are still to be compared.
  struct Pending {
    const Value* left;
    const Value* right;
    std::size_t count;
  };

  // Follows lists, and the first element that needs a closer look, and puts off the rest.
  bool descend(Value left, Value right) {
    while (left != right && left.is_pair() && right.is_pair()) {
      if (already_compared(left, right)) return true;
      if (left.car() == right.car()) {
        left = left.cdr();
        right = right.cdr();
        continue;
      }
      if (left.cdr() != right.cdr()) push({&left.cdr(), &right.cdr(), 1});
      left = left.car();
      right = right.car();
    }
    if (left == right) return true;
    if (!is_container(left)) return same_atom(resources_, left, right);
    if (has_match_hook(left)) return match(left, right);
    if (!right.is_object() || header_of(left).word() != header_of(right).word()) return false;
    if (!fields_of(left).empty() && !already_compared(left, right)) {
      push({payload_of(left), payload_of(right), fields_of(left).size()});
    }
    return true;
  }

  bool match(Value left, Value right) {
    if (!is_structure(right) || &type_of(left) != &type_of(right)) return false;
    if (already_compared(left, right)) return true;
    const HookLevel level;
    std::vector<Value> pairs;
    if (!hooks_of(left)->match(resources_, left, right, pairs)) return false;
    const std::size_t count = pairs.size() / 2;
    if (count == 0) return true;
    gathered_words_ += pairs.size();
    resources_.require_memory(gathered_words_ * sizeof(Value));
    std::vector<Value>& sides = gathered_.emplace_back(pairs.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) sides[i / 2 + i % 2 * count] = pairs[i];
    push({sides.data(), sides.data() + count, count});
    return true;
  }

  void count_step() {
    if (++unpaid_ == plain_stretch) {
      resources_.charge(std::exchange(unpaid_, 0));
      merges_due_ = careful_stretch;
    }
  }

  bool already_compared(Value left, Value right) {
    count_step();
    if (merges_due_ == 0) return false;
    const Value left_class = class_of(left);
    const Value right_class = class_of(right);
    if (left_class == right_class) {
      merges_due_ = careful_stretch;
      return true;
    }
    classes_[left_class] = right_class.bits();
    --merges_due_;
    return false;
  }

  // Each object in the table names another of its class. The paths halve as they are followed.
  Value class_of(Value object) {
    while (std::size_t* parent = classes_.find(object)) {
      if (const std::size_t* next = classes_.find(Value::from_bits(*parent))) *parent = *next;
      object = Value::from_bits(*parent);
    }
    return object;
  }

  Pending& top() { return depth_ <= near_.size() ? near_[depth_ - 1] : far_.back(); }
  void pop() {
    if (depth_-- > near_.size()) far_.pop_back();
  }
  void push(Pending pending) {
    if (depth_ < near_.size()) {
      near_[depth_] = pending;
    } else {
      if (far_.size() == far_.capacity()) resources_.require_memory(2 * depth_ * sizeof(Pending));
      far_.push_back(pending);
    }
    ++depth_;
  }

  Resources& resources_;
  ObjectTable classes_;
  std::size_t unpaid_ = 0;
  std::size_t merges_due_ = 0;
  // A stack, whose first levels need no allocation.
  std::array<Pending, 32> near_;
  std::vector<Pending> far_;
  std::size_t depth_ = 0;
  std::vector<std::vector<Value>> gathered_;  // what hooks have asked to be compared
  std::size_t gathered_words_ = 0;
};

bool same_part(Resources& resources, Value left, Value right) {
  resources.charge(1);
  return left == right || same_structure(resources, left, right);
}

bool is_list_cell(Value value) { return value.is_pair() || value.is_null(); }

// Where two sequences part: after `index` equal elements, at these elements if both have one.
struct Parting {
  std::size_t index = 0;
  std::optional<std::pair<Value, Value>> elements;
};

std::optional<Parting> find_parting(Resources& resources, Value left, Value right) {
  Parting parting;
  if (is_list_cell(left) && is_list_cell(right)) {
    while (left.is_pair() && right.is_pair() && same_part(resources, left.car(), right.car())) {
      left = left.cdr();
      right = right.cdr();
      ++parting.index;
    }
    if (!is_list_cell(left) || !is_list_cell(right)) return std::nullopt;
    if (left.is_pair() && right.is_pair()) parting.elements.emplace(left.car(), right.car());
  } else if (has_kind(left, Kind::Vector) && has_kind(right, Kind::Vector)) {
    const std::span<Value> a = fields_of(left);
    const std::span<Value> b = fields_of(right);
    const auto [x, y] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(),
                                      [&](Value p, Value q) { return same_part(resources, p, q); });
    parting.index = static_cast<std::size_t>(x - a.begin());
    if (x != a.end() && y != b.end()) parting.elements.emplace(*x, *y);
  } else if (is_text(left) && is_text(right)) {
    const std::u32string_view a = text_of(left);
    const std::u32string_view b = text_of(right);
    parting.index = static_cast<std::size_t>(
        std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  } else {
    return std::nullopt;
  }
  return parting;
}

}  // namespace

bool same_heap_number(Resources& resources, Value left, Value right) {
  const Header header = header_of(left);
  if (header.word() != header_of(right).word() || !is_number(left)) return false;
  const std::span<Value> a = fields_of(left);
  const std::span<Value> b = fields_of(right);
  if (header.is(Kind::Ratio)) {
    return std::equal(a.begin(), a.end(), b.begin(), [&](Value x, Value y) {
      return x == y || (x.is_object() && y.is_object() && same_heap_number(resources, x, y));
    });
  }
  resources.charge(a.size() / 8);
  return std::equal(a.begin(), a.end(), b.begin());
}

bool same_structure(Resources& resources, Value left, Value right) {
  if (!left.is_pair() && !is_container(left)) return same_atom(resources, left, right);
  return Comparison(resources).run(left, right);
}

Difference first_difference(Resources& resources, Value left, Value right, std::size_t depth) {
  Difference difference = {{}, left, right, std::nullopt};
  while (const auto parting = find_parting(resources, difference.left, difference.right)) {
    if (!parting->elements || difference.path.size() == depth) {
      difference.common_prefix = parting->index;
      break;
    }
    difference.path.push_back(parting->index);
    std::tie(difference.left, difference.right) = *parting->elements;
  }
  return difference;
}

}  // namespace pupil
