// Walking lists that may be improper or cyclic, at one unit of fuel for each cell.
#pragma once

#include <optional>

#include "runtime/context.h"

namespace pupil {

//   for (ListWalk walk(context, list); walk.more(); walk.advance()) use(walk.element());
//
// The walk ends at the first tail that is no pair, or soon after it has gone round a cycle, which
// it notices by Brent's method: a mark is left behind after 1, 2, 4 ... times eight cells.
class ListWalk {
 public:
  ListWalk(Context& context, Value list) : context_(context), cell_(list), mark_(list) {}

  bool more() const { return cell_.is_pair(); }
  Value element() const { return cell_.car(); }
  // The rest of the list. Once the walk is over, this is null only if the list was proper.
  Value rest() const { return cell_; }
  std::size_t index() const { return index_; }

  void advance() {
    context_.charge(1);
    cell_ = cell_.cdr();
    if (cell_ == mark_) [[unlikely]] {
      cell_ = Value::undefined();
    }
    if (++index_ == next_mark_) [[unlikely]] {
      mark_ = cell_;
      next_mark_ *= 2;
    }
  }

 private:
  Context& context_;
  Value cell_;
  Value mark_;
  std::size_t index_ = 0;
  std::size_t next_mark_ = 8;
};

// Nothing, unless the value is a proper list.
inline std::optional<std::size_t> list_length(Context& context, Value list) {
  ListWalk walk(context, list);
  while (walk.more()) walk.advance();
  if (!walk.rest().is_null()) return std::nullopt;
  return walk.index();
}

}  // namespace pupil
