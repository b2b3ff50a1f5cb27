#include "runtime/print/cycles.h"

#include <array>
#include <bit>

#include "runtime/heap/object_table.h"
#include "runtime/print/notation.h"
#include "runtime/values/function.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

// The captures that fill holes in a function's code come first.
std::span<const Value> printed_captures(Value closure) {
  std::string_view code = routine_of(closure).printed_form;
  std::size_t count = 0;
  while (const std::optional<std::size_t> index = take_hole(code).index) {
    count = std::max(count, *index + 1);
  }
  return captures_of(closure).first(std::min(count, captures_of(closure).size()));
}

// The values that are printed as part of this one.
std::span<const Value> printed_parts(Value value, const PrintStyle& style) {
  if (value.is_pair()) return {&value.car(), 2};
  if (has_kind(value, Kind::Vector) || has_kind(value, Kind::Box)) return fields_of(value);
  if (!style.shows_code) return {};
  if (value.is_closure() && routine_of(value).name.empty()) return printed_captures(value);
  return has_kind(value, Kind::Bound) ? fields_of(value).last(1) : std::span<Value>();
}

struct Level {
  Value object;
  std::span<const Value> parts;  // those not yet visited
  std::size_t depth = 0;
};

void push(image::Budget& budget, std::vector<Level>& path, const Level& level) {
  budget.charge(1 + level.parts.size() / 8);
  if (path.size() == path.capacity()) budget.require_memory(2 * path.size() * sizeof(Level));
  path.push_back(level);
}

// Walks the value as a tree, which needs no table. On a cycle the path from the root repeats, so it
// comes back to its object at the last depth that was a power of two.
bool is_surely_finite(image::Budget& budget, Value value, const PrintStyle& style,
                      std::size_t most) {
  std::array<Value, 64> marks;
  std::vector<Level> path = {{Value(), {&value, 1}}};
  while (!path.empty()) {
    const Value object = path.back().parts.front();
    const std::size_t depth = path.back().depth + 1;
    path.back().parts = path.back().parts.subspan(1);
    if (path.back().parts.empty()) path.pop_back();
    if (most-- == 0) return false;

    const std::span<const Value> parts = printed_parts(object, style);
    if (parts.empty()) continue;
    Value& mark = marks[std::bit_width(depth) - 1];
    if (std::has_single_bit(depth)) {
      mark = object;
    } else if (mark == object) {
      return false;
    }
    push(budget, path, {object, parts, depth});
  }
  return true;
}

}  // namespace

std::vector<Value> find_cycles(image::Budget& budget, Value value, const PrintStyle& style,
                               std::size_t most) {
  if (printed_parts(value, style).empty()) return {};
  // Shared parts can make a small graph a vast tree.
  constexpr std::size_t largest_tree = std::size_t{1} << 24;
  if (is_surely_finite(budget, value, style, std::min(most, largest_tree))) return {};

  enum State : std::size_t { Unseen, OnPath, Done };
  ObjectTable states(budget);
  std::vector<Value> heads;
  std::vector<Level> path = {{value, printed_parts(value, style)}};
  states[value] = OnPath;
  while (!path.empty()) {
    Level& level = path.back();
    if (level.parts.empty()) {
      states[level.object] = Done;
      path.pop_back();
      continue;
    }
    if (most-- == 0) break;
    const Value object = level.parts.front();
    level.parts = level.parts.subspan(1);
    const std::span<const Value> parts = printed_parts(object, style);
    if (parts.empty()) continue;
    std::size_t& state = states[object];
    if (state == OnPath) {
      heads.push_back(object);
      state = Done;
    } else if (state == Unseen) {
      state = OnPath;
      push(budget, path, {object, parts});
    }
  }
  return heads;
}

}  // namespace pupil
