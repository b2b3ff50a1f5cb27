// Every heap object but a pair starts with a header word:
//
//   size:56   kind:5   110
//
// No value has that tag, so the collector can walk the heap word by word: whatever is not a header,
// or raw data announced by one, is a value.
#pragma once

#include <cstddef>

#include "runtime/values/value.h"

namespace pupil {

enum class Kind : std::uint8_t {
  // Objects made of `size` values.
  Closure,       // a Routine's address (which looks like a fixnum), then the captured values
  Vector,        // the elements
  VariableBox,   // the content of a variable that is both assigned and captured
  Box,           // the content of a program's own `box`
  MutablePair,   // the two parts of Racket's `mcons`
  Structure,     // a type, then the fields; see structure.h
  Ratio,         // numerator and denominator, when they do not fit a small fraction
  Promise,       // #true and the value, or another state and what leads to the value
  Values,        // the results of `values`, unless there is exactly one
  Bound,         // a built-in, then arguments that it gets before those of each call
  Cases,         // the closures of a `case-lambda`
  Continuation,  // see vm/interpreter/stack.h
  Extent,        // a `dynamic-wind`, handler or the like; see runtime/control/extents.h

  // Objects made of raw data.
  Text,         // `size` code points
  Bytes,        // `size` bytes
  Float,        // one double
  PositiveBig,  // `size` limbs, least significant first
  NegativeBig,
  Picture,  // one image::Picture

  Forwarded,  // during a collection: `size` is the object's new address
};

class Header {
 public:
  static constexpr int size_shift = 8;

  constexpr Header(Kind kind, std::size_t size)
      : bits_(size << size_shift | static_cast<std::uint64_t>(kind) << Value::tag_bits |
              static_cast<std::uint64_t>(Tag::Header)) {}
  constexpr explicit Header(Value word) : bits_(word.bits()) {}

  constexpr Value word() const { return Value::from_bits(bits_); }
  constexpr Kind kind() const { return static_cast<Kind>((bits_ & 0xFF) >> Value::tag_bits); }
  constexpr std::size_t size() const { return bits_ >> size_shift; }
  constexpr bool is_raw() const { return kind() >= Kind::Text; }
  // Also false for a word that is no header at all.
  constexpr bool is(Kind kind) const { return (bits_ & 0xFF) == Header(kind, 0).bits_; }

  // The number of words after the header.
  constexpr std::size_t payload_words() const {
    return is(Kind::Text) ? (size() + 1) / 2 : is(Kind::Bytes) ? (size() + 7) / 8 : size();
  }

 private:
  std::uint64_t bits_;
};

inline Header header_of(Value object) { return Header(*object.words(Tag::Object)); }
inline bool has_kind(Value value, Kind kind) {
  return value.is_object() && header_of(value).is(kind);
}

}  // namespace pupil
