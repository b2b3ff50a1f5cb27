#include "runtime/print/survey.h"

#include <algorithm>
#include <array>
#include <bit>

#include "runtime/print/notation.h"
#include "runtime/values/function.h"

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

class Surveyor {
 public:
  Surveyor(const Context& context, Resources& resources, Parts& parts, const PrintStyle& style)
      : context_(context), resources_(resources), parts_(parts), style_(style) {}

  // Walks the value as a tree, which needs no table, and tells whether there is surely nothing to
  // find. On a cycle the path from the root repeats, so it comes back to its object at the last
  // depth that was a power of two.
  bool is_plain(Value value, std::size_t most) {
    std::array<Value, 64> marks;
    path_ = {{Value(), {&value, 1}}};
    while (!path_.empty()) {
      const Value object = take_part();
      const std::size_t depth = path_.back().depth + 1;
      if (path_.back().parts.empty()) path_.pop_back();
      if (most-- == 0 || is_call(object)) return false;

      const std::span<const Value> parts = printed_parts(object);
      if (parts.empty()) continue;
      Value& mark = marks[std::bit_width(depth) - 1];
      if (std::has_single_bit(depth)) {
        mark = object;
      } else if (mark == object) {
        return false;
      }
      push({object, parts, depth});
    }
    return true;
  }

  Survey walk_graph(Value value, std::size_t most) {
    enum State : std::size_t { Seen = 1, OnPath = 2, Call = 4 };
    ObjectTable states(resources_);
    Survey found;
    path_ = {{Value(), {&value, 1}}};
    while (path_.size() > 1 || !path_[0].parts.empty()) {
      if (const Level level = path_.back(); level.parts.empty() || most == 0) {
        path_.pop_back();
        if (path_.empty()) break;
        states[level.object] = level.is_call ? Seen | Call : Seen;
        if (level.is_call) found.calls.push_back(level.object);
        path_.back().is_call |= level.is_call;
        continue;
      }
      --most;
      const Value object = take_part();
      const std::span<const Value> parts = printed_parts(object);
      if (parts.empty() && !is_call(object)) continue;
      std::size_t& state = states[object];
      if ((state & OnPath) != 0) found.cycle_heads.push_back(object);
      if (state == 0) {
        state = OnPath;
        push({object, parts, 0, is_call(object)});
      } else {
        path_.back().is_call |= (state & Call) != 0;
        state = (state & Call) | Seen;
      }
    }
    return found;
  }

  std::span<const Value> printed_parts(Value value) {
    if (!style_.shows_code || !is_function(value)) return parts_.of(value);
    if (value.is_closure() && routine_of(value).name.empty()) return printed_captures(value);
    return has_kind(value, Kind::Bound) ? fields_of(value).last(1) : std::span<Value>();
  }

 private:
  struct Level {
    Value object;
    std::span<const Value> parts;  // those not yet visited
    std::size_t depth = 0;
    bool is_call = false;
  };

  bool is_call(Value value) const {
    return style_.quotes && has_notation(value) &&
           notation_of(context_, value).expression == Notation::Expression::Call;
  }

  Value take_part() {
    const Value part = path_.back().parts.front();
    path_.back().parts = path_.back().parts.subspan(1);
    return part;
  }

  void push(const Level& level) {
    resources_.charge(1 + level.parts.size() / 8);
    if (path_.size() == path_.capacity())
      resources_.require_memory(2 * path_.size() * sizeof(Level));
    path_.push_back(level);
  }

  const Context& context_;
  Resources& resources_;
  Parts& parts_;
  const PrintStyle& style_;
  std::vector<Level> path_;
};

}  // namespace

Survey survey(const Context& context, Resources& resources, Parts& parts, const PrintStyle& style,
              Value value, std::size_t most) {
  Surveyor surveyor(context, resources, parts, style);
  if (!has_notation(value) && surveyor.printed_parts(value).empty()) return {};
  // Shared parts can make a small graph a vast tree.
  constexpr std::size_t largest_tree = std::size_t{1} << 24;
  if (surveyor.is_plain(value, std::min(most, largest_tree))) return {};
  return surveyor.walk_graph(value, most);
}

std::vector<std::pair<Value, std::size_t>> find_shared(Resources& resources, Parts& parts,
                                                       Value value, std::size_t most) {
  constexpr std::size_t reported = ~std::size_t{0};
  std::vector<std::pair<Value, std::size_t>> shared;
  ObjectTable places(resources);  // plus 1
  std::size_t count = 0;
  for (std::vector<Value> pending = {value}; !pending.empty() && most > 0; --most) {
    const Value object = pending.back();
    pending.pop_back();
    const std::span<const Value> inner = parts.of(object);
    resources.charge(1 + inner.size() / 8);
    if (inner.empty() && !object.is_closure() && !(is_text(object) && !text_of(object).empty()))
      continue;
    std::size_t& place = places[object];
    if (place == 0) {
      place = ++count;
      resources.require_memory(2 * (pending.size() + inner.size()) * sizeof(Value));
      pending.insert(pending.end(), inner.rbegin(), inner.rend());
    } else if (place != reported) {
      shared.emplace_back(object, std::exchange(place, reported) - 1);
    }
  }
  resources.charge(8 * shared.size());
  std::sort(shared.begin(), shared.end(), [](const auto& left, const auto& right) {
    return std::to_string(left.second) < std::to_string(right.second);
  });
  return shared;
}

}  // namespace pupil
