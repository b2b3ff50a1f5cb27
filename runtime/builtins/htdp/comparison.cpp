#include "runtime/builtins/htdp/comparison.h"

#include <array>
#include <vector>

#include "runtime/language/htdp_wording.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/number.h"
#include "runtime/values/equality.h"
#include "runtime/values/parts.h"

namespace pupil {
namespace {

// Goes from left to right and stops at the first difference, since what lies beyond that must not
// raise an error.
class DataComparison {
 public:
  DataComparison(Context& context, Value actual, Value expected, std::optional<Value> tolerance)
      : context_(context), wholes_{actual, expected}, tolerance_(tolerance), partners_(context) {}

  bool run() {
    pending_ = {wholes_[1], wholes_[0]};
    while (!pending_.empty()) {
      const Value left = pending_.back();
      const Value right = pending_[pending_.size() - 2];
      pending_.resize(pending_.size() - 2);
      context_.charge(1);
      if (!compare(left, right)) return false;
    }
    return true;
  }

 private:
  // Until this many objects have been opened, nothing is spent on looking for cycles.
  static constexpr std::size_t unwatched = 4096;

  bool compare(Value left, Value right) {
    if (tolerance_ && is_number(left)) {
      return is_number(right) && is_within(context_, left, right, *tolerance_);
    }
    if (is_function(left)) refuse("first", "a function", left);
    if (is_function(right)) refuse("second", "a function", right);
    if (!tolerance_ && is_float(left)) refuse("first", "an inexact number", left);
    if (!tolerance_ && is_float(right)) refuse("second", "an inexact number", right);
    if (left == right) return true;
    if (left.is_pair())
      return right.is_pair() && open(left, right, {&left.car(), 2}, {&right.car(), 2});
    if (is_compared_by_fields(left)) {
      return right.is_object() && header_of(left).word() == header_of(right).word() &&
             open(left, right, fields_of(left), fields_of(right));
    }
    const StructureHooks* hooks = hooks_of(left);
    if (hooks == nullptr || hooks->match == nullptr) return equal(context_, left, right);
    if (hooks_of(right) != hooks) return false;
    if (has_met(left, right)) return true;
    std::vector<Value> pairs;
    if (!hooks->match(context_, left, right, pairs)) return false;
    pending_.insert(pending_.end(), pairs.rbegin(), pairs.rend());
    return true;
  }

  bool open(Value left, Value right, std::span<const Value> lefts, std::span<const Value> rights) {
    if (has_met(left, right)) return true;
    if (pending_.size() + 2 * lefts.size() > pending_.capacity()) {
      context_.require_memory(2 * (pending_.size() + 2 * lefts.size()) * sizeof(Value));
    }
    for (std::size_t i = lefts.size(); i > 0; --i) {
      pending_.insert(pending_.end(), {rights[i - 1], lefts[i - 1]});
    }
    return true;
  }

  // Objects that have been compared are merged into one class, so the walk is short on any graph.
  bool has_met(Value left, Value right) {
    if (++opened_ < unwatched) return false;
    left = representative(left);
    right = representative(right);
    if (left == right) return true;
    partners_[left] = right.bits();
    return false;
  }

  Value representative(Value object) {
    for (std::size_t* link = partners_.find(object); link != nullptr;) {
      context_.charge(1);
      object = Value::from_bits(*link);
      std::size_t* next = partners_.find(object);
      if (next != nullptr) *link = *next;
      link = next;
    }
    return object;
  }

  [[noreturn]] void refuse(std::string_view side, std::string_view what, Value part) const {
    std::string message = std::string(side) + " argument of equality cannot be " +
                          std::string(what) + ", given " + show_in_message(context_, part);
    if (part != wholes_[0] && part != wholes_[1]) {
      message += " (originally comparing " + show_in_message(context_, wholes_[0]) + " and " +
                 show_in_message(context_, wholes_[1]) + ")";
    }
    throw Error(message);
  }

  Context& context_;
  std::array<Value, 2> wholes_;
  std::optional<Value> tolerance_;
  std::vector<Value> pending_;  // two by two, with the next on top
  ObjectTable partners_;
  std::size_t opened_ = 0;
};

}  // namespace

bool compare_data(Context& context, Value actual, Value expected, std::optional<Value> tolerance) {
  return DataComparison(context, actual, expected, tolerance).run();
}

bool is_within(Context& context, Value left, Value right, Value tolerance) {
  Value distance = subtract(context, left, right);
  if (sign_of(distance) < 0) distance = negate(context, distance);
  return std::is_lteq(compare_numbers(context, distance, tolerance));
}

}  // namespace pupil
