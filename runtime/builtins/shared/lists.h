// Walking lists that may be improper or cyclic, at one unit of fuel for each cell.
#pragma once

#include <optional>

#include "runtime/context.h"

namespace pupil {

//   for (ListWalk walk(context, list); walk.more(); walk.advance()) use(walk.element());
//
// The walk ends at the first tail that is no pair, or after it has gone round a cycle, which it
// notices by Brent's method: a mark is left behind at each power of two. To keep the loop short,
// it pays and looks for the mark only once in each stride.
class ListWalk {
 public:
  ListWalk(Context& context, Value list) : context_(context), cell_(list), mark_(list) {}

  bool more() const { return cell_.is_pair(); }
  Value element() const { return cell_.car(); }
  // The rest of the list. Once the walk is over, this is null only if the list was proper.
  Value rest() const { return cell_; }
  std::size_t index() const { return index_; }

  void advance() {
    cell_ = cell_.cdr();
    if (++index_ % stride == 0) [[unlikely]] {
      context_.charge(stride);
      if (cell_ == mark_) cell_ = Value::undefined();
      if ((index_ & (index_ - 1)) == 0) mark_ = cell_;
    }
  }

  // Pays for the last cells of a walk that is over, and returns whether the list was proper.
  bool finish() {
    context_.charge(index_ % stride);
    return cell_.is_null();
  }

 private:
  static constexpr std::size_t stride = 16;

  Context& context_;
  Value cell_;
  Value mark_;
  std::size_t index_ = 0;
};

// Nothing, unless the value is a proper list.
inline std::optional<std::size_t> list_length(Context& context, Value list) {
  ListWalk walk(context, list);
  while (walk.more()) walk.advance();
  if (!walk.finish()) return std::nullopt;
  return walk.index();
}

}  // namespace pupil
