#include "runtime/builtins/shared/traversal.h"

namespace pupil {

bool take_from_others(Activation& frame) {
  ListBuilder rests(frame.context.heap);
  for (const Value list : ProperList(frame[Turn::Others])) {
    if (!list.is_pair()) return false;
    frame.context.charge(1);
    frame.add_argument(list.car());
    rests.add(list.cdr());
  }
  frame[Turn::Others] = rests.finish();
  return true;
}

}  // namespace pupil
