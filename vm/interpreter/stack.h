// The VM's stack. A frame is a pointer to a function's register 0. The word below it is the return
// address, whose call instruction says how far down the caller's frame is. Frames hold no pointers
// into the stack, so it can move as it grows, and be copied piece by piece.
//
// Calls test their frame against limit(), and any frame fits in the margin above that. Every word
// up to the end of the margin is a valid value, even if dead, so no frame needs clearing on entry:
// a collection lowers the limit and clears the margin, and raising the limit clears what it
// uncovers.
//
// Two stubs stand in for return addresses:
//  - The barrier. Frames below it have not run since the last collection, so a minor collection
//    skips them. Returning to it moves it further down.
//  - Underflow. Capturing a continuation moves the whole stack into a segment on the heap, and
//    leaves this at the bottom. Returning to it copies a few frames back. Segments never change, so
//    they are shared, and capturing again costs only the frames that are new.
#pragma once

#include <array>
#include <optional>

#include "runtime/heap/heap.h"
#include "runtime/heap/mapping.h"
#include "vm/interpreter/threaded.h"

namespace pupil {

class Collector;

class Stack {
 public:
  // The frame of a higher-order built-in: its slots, then these.
  static constexpr std::int32_t builtin_register = 8;
  static constexpr std::int32_t site_register = 9;  // the call that started it, for errors
  static constexpr std::int32_t builtin_window = 10;

  // `handler` is where the interpreter leaves its loop for a stub.
  Stack(Heap& heap, const void* handler);

  // Empties the stack, and gives the first frame, which returns to Halt.
  Value* restart();
  // Also forgets dead values, when the objects that they point to are gone.
  void clear();
  // Makes the margin fit a function with this many registers.
  void allow_frames_of(std::size_t registers);
  void forget_frame_sizes() { margin_ = builtin_window + 2; }

  Value* const& limit() const { return limit_; }
  // Raises the limit to admit a frame, and gives where that frame is now.
  Value* admit(Value* frame) { return frame > limit_ ? raise_limit(frame) : frame; }
  std::size_t depth_of(const Value* frame) const {
    return static_cast<std::size_t>(frame - memory_.begin());
  }

  // The call that a stub seems to follow.
  const Threaded* call_of(Stub stub) const { return stubs_[static_cast<std::size_t>(stub)].data(); }
  // Tells native code where to go when it returns to a stub.
  void set_native_return(const void* code) {
    for (auto& stub : stubs_) stub[0].native = code;
  }
  bool is_stub(const Threaded* pc) const { return pc->handler == stubs_[0][1].handler; }
  // The stub that `pc` is in, if any.
  std::optional<Stub> stub_at(const Threaded* pc) const;
  // The call that a frame will return to, whether or not the barrier is in the way.
  const Threaded* caller_of(const Value* frame) const {
    return call_at(returns_to_barrier(frame) ? displaced_ : frame[-1]);
  }

  bool returns_to_barrier(const Value* frame) const { return frame - 1 == barrier_slot(); }

  // Shows the collector every live word, given the running frame and its size.
  void visit(Collector& collector, Value* frame, std::size_t registers);
  // After a return to the barrier: the call that the return was really meant for.
  const Threaded* pass_barrier();

  // A Continuation object, for what `frame` would return to. Leaves the stack with one empty frame.
  Value capture(Value*& frame, Value extents, Value reach);
  // Replaces the stack with a continuation, and gives a frame that returns to it. #false empties
  // it.
  Value* reinstate(Value continuation);
  // After a return to Underflow: copies frames back, and gives the one to return from.
  Value* refill();

 private:
  Value* barrier_slot() const { return barrier_ == 0 ? nullptr : memory_.begin() + barrier_; }
  Value* raise_limit(Value* frame);
  void lower_limit(Value* frame, Value* live_end);
  void reserve(std::size_t words);
  void place_barrier(const Value* frame, std::size_t distance);
  void remove_barrier();

  Heap& heap_;
  Mapping memory_;
  Value* limit_;
  std::size_t margin_;
  std::array<std::array<Threaded, 2>, stub_count> stubs_;
  std::size_t barrier_ = 0;  // the index of its slot, or 0
  Value displaced_;          // the return address that was in that slot
  Value segment_;            // what Underflow returns into
  std::size_t segment_words_ = 0;
};

}  // namespace pupil
