// What each instruction does in its common case. A fast path that meets anything else changes
// nothing and answers Flow::Slow, and SlowPaths then does the whole instruction in general.
//
// All of this is inlined into the dispatch loop, where the members of FastPaths live in the
// processor's registers. For that, `this` must never be passed to a function that is not inlined.
#pragma once

#include <functional>

#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/values/structure.h"
#include "vm/machine.h"

// With assertions and sanitizers, the one huge function would take a quarter of an hour to compile.
#ifdef NDEBUG
#define PUPIL_INLINE [[gnu::always_inline]] inline
#else
#define PUPIL_INLINE inline
#endif

namespace pupil {

enum class Flow : std::uint8_t {
  Next,     // go on with the following instruction
  Jumped,   // the program counter is set already
  Slow,     // do this instruction the slow way
  Collect,  // it is done, and the heap asks for a collection before the next
};

class FastPaths {
 public:
  PUPIL_INLINE explicit FastPaths(Machine& machine)
      : machine_(machine), cells_(machine.cells_.data()) {
    load();
  }

  // The machine is up to date only between save() and load().
  PUPIL_INLINE void save() const {
    machine_.pc_ = pc_;
    machine_.frame_ = frame_;
    machine_.slice_ = fuel_;
    machine_.heap.set_next(next_);
  }
  PUPIL_INLINE void load() {
    pc_ = machine_.pc_;
    frame_ = machine_.frame_;
    fuel_ = machine_.slice_;
    next_ = machine_.heap.next();
  }

  PUPIL_INLINE const Threaded* pc() const { return pc_; }
  PUPIL_INLINE void advance() { ++pc_; }

  // One instruction, or a superinstruction: several that follow each other, with no dispatch
  // between them.
  template <Op First, Op... Others>
  PUPIL_INLINE Flow run() {
    const Flow flow = execute<First>();
    if constexpr (sizeof...(Others) > 0) {
      if (flow != (has_fixed_target(First) ? Flow::Jumped : Flow::Next)) return flow;
      if (flow == Flow::Next) advance();
      return run<Others...>();
    }
    return flow;
  }

  // The prologue of a function that was called through its closure, which the call left in register
  // A. It copies the B captured values (`Count`, if that is not 0) over it and goes to C.
  template <int Count>
  PUPIL_INLINE Flow unpack() {
    Value* to = &a();
    const Value* from = to->words(Tag::Closure) + 2;
    const int count = Count > 0 ? Count : pc_->b;
    for (int i = 0; i < count; ++i) to[i] = from[i];
    return jump();
  }

 private:
  template <Op Opcode>
  PUPIL_INLINE Flow execute();

  PUPIL_INLINE Value& a() const { return frame_[pc_->a]; }
  PUPIL_INLINE Value& b() const { return frame_[pc_->b]; }
  PUPIL_INLINE Value& c() const { return frame_[pc_->c]; }
  PUPIL_INLINE Value& cell() const { return cells_[pc_->b]; }
  PUPIL_INLINE Value int_b() const { return from_signed(pc_->b); }
  PUPIL_INLINE Value int_c() const { return from_signed(pc_->c); }
  PUPIL_INLINE static Value from_signed(std::int64_t bits) {
    return Value::from_bits(static_cast<std::uint64_t>(bits));
  }
  PUPIL_INLINE static bool both_fixnums(Value x, Value y) {
    return Value::from_bits(x.bits() | y.bits()).is_fixnum();
  }

  PUPIL_INLINE Flow give(Value result) {
    a() = result;
    return Flow::Next;
  }
  PUPIL_INLINE Flow jump() {
    pc_ = pc_->plus_bytes(pc_->c);
    return Flow::Jumped;
  }
  PUPIL_INLINE Flow jump_if(bool condition) {
    if (!condition) [[likely]] {
      return Flow::Next;
    }
    // Keeps this a branch. As a conditional move, it would leave the predicting to the dispatch.
    asm volatile("");
    return jump();
  }

  PUPIL_INLINE bool spend_fuel() {
    if (--fuel_ != 0) [[likely]] {
      return true;
    }
    fuel_ = 1;
    return false;
  }
  PUPIL_INLINE bool has_room(std::ptrdiff_t words) const {
    return __builtin_expect(next_ + words <= machine_.heap.nursery_limit(), 1);
  }
  PUPIL_INLINE Value take(std::ptrdiff_t words, Tag tag) {
    next_ += words;
    return Value::pointer(next_ - words, tag);
  }
  PUPIL_INLINE Flow cons(Value car, Value cdr) {
    if (!has_room(2)) return Flow::Slow;
    next_[0] = car;
    next_[1] = cdr;
    return give(take(2, Tag::Pair));
  }
  PUPIL_INLINE Flow store(Value& field, Value value) {
    machine_.heap.store(field, value);
    return Flow::Next;
  }

  // Follows cars and cdrs from B, in the order given.
  template <int... Fields>
  PUPIL_INLINE Flow walk() {
    Value value = b();
    const bool found = (... && (value.is_pair() && (value = value.words(Tag::Pair)[Fields], true)));
    return __builtin_expect(found, 1) ? give(value) : Flow::Slow;
  }

  PUPIL_INLINE static bool starts_list(Value value) {
    return __builtin_expect(value.is_pair() && (value.cdr().is_pair() || value.cdr().is_null()), 1);
  }

  // Whether `index` is a fixnum within an object of this kind.
  PUPIL_INLINE static bool is_index(Value object, Kind kind, Value index) {
    return __builtin_expect(has_kind(object, kind) && index.is_fixnum() &&
                                index.bits() >> Value::tag_bits < header_of(object).size(),
                            1);
  }
  // It never looks into `type`, which damaged code may have made any value.
  PUPIL_INLINE static bool is_instance_of(Value value, Value type) {
    if (!is_structure(value)) return false;
    if (*payload_of(value) == type) return true;
    for (const StructureType* older = type_of(value).parent; older != nullptr;
         older = older->parent) {
      if (older->value() == type) return true;
    }
    return false;
  }
  PUPIL_INLINE Value& field_of(Value structure) const {
    return payload_of(structure)[1 + pc_->builtin];
  }
  PUPIL_INLINE Flow length(Kind kind) {
    if (!has_kind(b(), kind)) return Flow::Slow;
    return give(Value::fixnum(static_cast<std::int64_t>(header_of(b()).size())));
  }

  template <typename Operation>
  PUPIL_INLINE Flow arithmetic(Value x, Value y) {
    if (both_fixnums(x, y)) [[likely]] {
      return fixnum_arithmetic<Operation>(x, y);
    }
    return float_arithmetic<Operation>(x, y);
  }
  template <typename Operation>
  PUPIL_INLINE Flow arithmetic_with_int() {
    if (!b().is_fixnum()) [[unlikely]] {
      return Flow::Slow;
    }
    return fixnum_arithmetic<Operation>(b(), int_c());
  }
  // Fixnums are added and compared with their tags on, which are zero.
  template <typename Operation>
  PUPIL_INLINE Flow fixnum_arithmetic(Value x, Value y) {
    std::int64_t result = 0;
    bool overflow = false;
    if constexpr (std::is_same_v<Operation, std::plus<>>) {
      overflow = __builtin_add_overflow(x.signed_bits(), y.signed_bits(), &result);
    } else if constexpr (std::is_same_v<Operation, std::minus<>>) {
      overflow = __builtin_sub_overflow(x.signed_bits(), y.signed_bits(), &result);
    } else {
      overflow = __builtin_mul_overflow(x.as_fixnum(), y.signed_bits(), &result);
    }
    return __builtin_expect(overflow, 0) ? Flow::Slow : give(from_signed(result));
  }
  template <typename Operation>
  PUPIL_INLINE Flow float_arithmetic(Value x, Value y) {
    if (!x.is_small_float() || !y.is_small_float()) [[unlikely]] {
      return Flow::Slow;
    }
    const Value result =
        Value::try_small_float(Operation()(x.as_small_float(), y.as_small_float()));
    return __builtin_expect(result.is_small_float(), 1) ? give(result) : Flow::Slow;
  }
  template <bool WantsQuotient>
  PUPIL_INLINE Flow division(Value x, Value y) {
    if (!both_fixnums(x, y) || x.signed_bits() < 0 || y.signed_bits() <= 0) [[unlikely]] {
      return Flow::Slow;
    }
    return give(Value::from_bits(WantsQuotient ? x.bits() / y.bits() << Value::tag_bits
                                               : x.bits() % y.bits()));
  }
  template <typename Order>
  PUPIL_INLINE Flow extreme() {
    if (!both_fixnums(b(), c())) return Flow::Slow;
    return give(Order()(b().signed_bits(), c().signed_bits()) ? b() : c());
  }
  template <typename Order, bool When>
  PUPIL_INLINE Flow compare() {
    const Value x = a();
    const Value y = b();
    if (both_fixnums(x, y)) [[likely]] {
      return jump_if(Order()(x.signed_bits(), y.signed_bits()) == When);
    }
    if (!x.is_small_float() || !y.is_small_float()) return Flow::Slow;
    return jump_if(Order()(x.as_small_float(), y.as_small_float()) == When);
  }
  template <typename Order, bool When>
  PUPIL_INLINE Flow compare_with_int() {
    if (!a().is_fixnum()) [[unlikely]] {
      return Flow::Slow;
    }
    return jump_if(Order()(a().signed_bits(), int_b().signed_bits()) == When);
  }
  template <typename Order>
  PUPIL_INLINE Flow order_characters() {
    if (!b().is_character() || !c().is_character()) return Flow::Slow;
    return give(Value::boolean(Order()(b().bits(), c().bits())));
  }
  template <bool When>
  PUPIL_INLINE Flow jump_if_odd() {
    return a().is_fixnum() ? jump_if(((a().as_fixnum() & 1) != 0) == When) : Flow::Slow;
  }
  // Whether nothing but this very word is equal to it.
  PUPIL_INLINE static bool is_unique(Value value) {
    return value.is_fixnum() || (value.tag() == Tag::Special && !value.is_builtin());
  }

  PUPIL_INLINE Flow enter(Value* frame, const Threaded* entry) {
    if (frame > machine_.stack_.limit() || !spend_fuel()) [[unlikely]] {
      return Flow::Slow;
    }
    frame[-1] = return_address(pc_);
    frame_ = frame;
    pc_ = entry;
    return Flow::Jumped;
  }
  PUPIL_INLINE bool is_plain_call(Value function) const {
    return __builtin_expect(function.is_closure() && routine_of(function).exact_arity == pc_->c, 1);
  }
  PUPIL_INLINE static const Threaded* entry_of(Value closure) {
    return static_cast<const Threaded*>(routine_of(closure).entry);
  }
  PUPIL_INLINE Flow call_builtin(Builtin::Arguments arguments) {
    const Builtin& builtin = machine_.builtins_[pc_->builtin];
    save();
    a() = builtin.call(machine_, builtin, arguments);
    fuel_ = machine_.slice_;
    next_ = machine_.heap.next();
    return machine_.heap.wants_collection() ? Flow::Collect : Flow::Next;
  }

  Machine& machine_;
  Value* cells_;
  const Threaded* pc_ = nullptr;
  Value* frame_ = nullptr;
  std::int64_t fuel_ = 0;
  Value* next_ = nullptr;
};

}  // namespace pupil
