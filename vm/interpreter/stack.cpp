#include "vm/interpreter/stack.h"

#include <algorithm>
#include <utility>

#include "runtime/builtins/activation.h"
#include "runtime/heap/collector.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

static_assert(Stack::builtin_register == Activation::slot_count);

constexpr std::size_t first_size = std::size_t{32} << 10;
constexpr std::size_t headroom = 64;        // above the running frame, after the limit is lowered
constexpr std::size_t largest_rise = 4096;  // of the limit
constexpr std::size_t barrier_distance = 1024;
constexpr std::size_t refill_words = 8;

// A Continuation and a segment (a Vector that no program sees) both start with an older segment and
// how many of its stack words they return into. Then come the stack words, or the two fields that
// runtime/control/jumps.cpp reads.
constexpr std::size_t older_segment = 0;
constexpr std::size_t older_words = 1;
constexpr std::size_t link_size = 2;

// Most copies are of a frame or two, for which a call of memmove costs more than the copying.
void copy_words(const Value* from, std::size_t count, Value* to) {
  for (std::size_t i = 0; i < count; ++i) {
    to[i] = from[i];
    asm volatile("");  // keeps the compiler from making that call
  }
}

}  // namespace

Stack::Stack(Heap& heap, const void* handler)
    : heap_(heap),
      memory_(first_size),
      limit_(memory_.begin() + headroom),
      margin_(builtin_window + 2) {
  // Without a window, a return stays in the frame that it returns from.
  for (auto& stub : stubs_) stub = {Threaded{}, Threaded{.handler = handler}};
  stubs_[static_cast<std::size_t>(Stub::Resume)][0].a = Threaded::window_operand(builtin_window);
  stubs_[static_cast<std::size_t>(Stub::Twin)][0].a = Threaded::window_operand(1);
}

Value* Stack::restart() {
  barrier_ = 0;
  segment_ = Value();
  segment_words_ = 0;
  memory_.begin()[0] = return_address(call_of(Stub::Halt));
  return memory_.begin() + 1;
}

void Stack::clear() {
  Value* frame = restart();
  limit_ = frame + headroom;
  lower_limit(frame, frame);
}

void Stack::allow_frames_of(std::size_t registers) {
  // A call also writes the closure after the arguments, and a built-in's window is one further.
  const std::size_t margin = std::max<std::size_t>(registers, builtin_window) + 2;
  if (margin <= margin_) return;
  reserve(depth_of(limit_) + margin);
  std::fill(limit_ + margin_, limit_ + margin, Value());
  margin_ = margin;
}

std::optional<Stub> Stack::stub_at(const Threaded* pc) const {
  const std::size_t offset =
      reinterpret_cast<std::uintptr_t>(pc) - reinterpret_cast<std::uintptr_t>(stubs_.data());
  if (offset >= sizeof(stubs_)) return std::nullopt;
  return static_cast<Stub>(offset / sizeof(stubs_[0]));
}

Value* Stack::raise_limit(Value* frame) {
  const std::size_t depth = depth_of(frame);
  const std::size_t new_limit = depth + std::min(depth, largest_rise);
  reserve(new_limit + margin_);
  std::fill(limit_ + margin_, memory_.begin() + new_limit + margin_, Value());
  limit_ = memory_.begin() + new_limit;
  heap_.set_stack_bytes(depth * sizeof(Value));
  return memory_.begin() + depth;
}

void Stack::lower_limit(Value* frame, Value* live_end) {
  limit_ = std::min(limit_, frame + headroom);
  std::fill(live_end, limit_ + margin_, Value());
  heap_.set_stack_bytes(depth_of(frame) * sizeof(Value));
}

void Stack::reserve(std::size_t words) {
  if (words <= memory_.size()) return;
  constexpr std::size_t huge_page_words = std::size_t{256} << 10;
  const std::size_t limit = depth_of(limit_);
  std::size_t size = std::max(words, memory_.size() + memory_.size() / 2);
  // A whole number of huge pages is mapped on a huge page's boundary.
  size = (size + huge_page_words - 1) / huge_page_words * huge_page_words;
  memory_.resize(size);
  if (size > huge_page_words) memory_.prefer_huge_pages();
  limit_ = memory_.begin() + limit;
}

void Stack::visit(Collector& collector, Value* frame, std::size_t registers) {
  lower_limit(frame, frame + registers);
  collector.visit({memory_.begin() + (collector.is_full() ? 0 : barrier_), frame + registers});
  collector.visit(segment_);
  remove_barrier();
  place_barrier(frame, barrier_distance);
}

const Threaded* Stack::pass_barrier() {
  const Threaded* call = call_at(displaced_);
  const Value* caller = call->caller_frame(barrier_slot() + 1);
  barrier_ = 0;
  place_barrier(caller, 4 * barrier_distance);
  return call;
}

// Some way down, so that a program that hovers at one depth does not keep crossing it.
void Stack::place_barrier(const Value* frame, std::size_t distance) {
  if (depth_of(frame) <= 2 * distance) return;
  for (const Value* goal = frame - distance; frame > goal;)
    frame -= call_at(frame[-1])->frame_words();
  barrier_ = depth_of(frame) - 1;
  if (barrier_ == 0) return;
  displaced_ = std::exchange(*barrier_slot(), return_address(call_of(Stub::Barrier)));
}

void Stack::remove_barrier() {
  if (barrier_ != 0) *barrier_slot() = displaced_;
  barrier_ = 0;
}

Value Stack::capture(Value*& frame, Value extents, Value reach) {
  remove_barrier();
  Value* bottom = memory_.begin();
  const Value underflow = return_address(call_of(Stub::Underflow));
  const std::size_t words = depth_of(frame);
  const auto link = [&] { return Value::fixnum(static_cast<std::int64_t>(segment_words_)); };
  // An empty stack needs no segment, so a loop through call/cc runs in constant space.
  if (words > 1 || bottom[0] != underflow) {
    const Value segment = allocate_object(heap_, Kind::Vector, link_size + words);
    payload_of(segment)[older_segment] = segment_;
    payload_of(segment)[older_words] = link();
    copy_words(bottom, words, payload_of(segment) + link_size);
    segment_ = segment;
    segment_words_ = words;
    bottom[0] = underflow;
    frame = bottom + 1;
  }
  return make_object(heap_, Kind::Continuation, {segment_, link(), extents, reach});
}

Value* Stack::reinstate(Value continuation) {
  Value* frame = restart();
  if (continuation.is_false()) return frame;
  frame[-1] = return_address(call_of(Stub::Underflow));
  segment_ = payload_of(continuation)[older_segment];
  segment_words_ = static_cast<std::size_t>(payload_of(continuation)[older_words].as_fixnum());
  return frame;
}

Value* Stack::refill() {
  const Value* fields = payload_of(segment_);
  const Value* words = fields + link_size;
  const std::size_t end = segment_words_;
  // `first` goes down from one return address to the next. The last few frames come together, which
  // keeps a twin with what lies below it.
  std::size_t first = end - 1;
  while (first > 0 && (end - first < refill_words || first < refill_words)) {
    first -= call_at(words[first])->frame_words();
  }
  Value* frame = admit(memory_.begin() + (end - first));
  copy_words(words + first, end - first, memory_.begin());
  if (first == 0) {
    segment_ = fields[older_segment];
    segment_words_ = static_cast<std::size_t>(fields[older_words].as_fixnum());
  } else {
    memory_.begin()[0] = return_address(call_of(Stub::Underflow));
    segment_words_ = first + 1;
  }
  return frame;
}

}  // namespace pupil
