#include "runtime/builtins/shared/bounds.h"

#include "runtime/print/printer.h"

namespace pupil {

void reject_bound(const Call& call, std::size_t position, std::size_t least, std::size_t most) {
  if (least == most) call.reject(position, std::to_string(least));
  call.reject(position, "an index from " + std::to_string(least) + " to " + std::to_string(most));
}

void reject_index(const Call& call, std::size_t position, std::size_t size) {
  if (size > 0) reject_bound(call, position, 0, size - 1);
  call.fail("there is nothing at index " + show(call.context, call.arguments[position]) + " of " +
            show(call.context, call.arguments[position - 1]) + ", which is empty");
}

}  // namespace pupil
