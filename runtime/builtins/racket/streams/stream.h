// Racket's streams, in which an element is delayed too. A stream is one of:
//
//   a node          the promise of an element, and the rest as a stream
//   a lazy stream   the promise of a stream
//   a list, or one of Scheme's streams (see builtins/scheme/streams.cpp)
//
// Any but a lazy stream is called a cell here.
#pragma once

#include "runtime/builtins/scheme/traversals.h"
#include "runtime/values/structure.h"

namespace pupil {

// A lazy stream has one field, and a node has two.
inline constexpr StructureType stream_type = {"stream"};

inline bool is_racket_stream(Value value) { return is_instance(value, stream_type); }
inline bool is_scheme_stream(Value value) {
  return value.is_null() || (value.is_pair() && has_kind(value.cdr(), Kind::Promise));
}

inline namespace parameter {

struct Stream : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a stream";
  static bool accepts(Value value) { return is_racket_stream(value) || List::accepts(value); }
};

}  // namespace parameter

// The promise of the same elements as one of Scheme's streams.
Value promise_scheme_stream(Heap& heap, Value stream);

// The procedures whose names Scheme has too, and the others.
void define_stream_meanings(LibraryBuilder& library);
void define_racket_streams(LibraryBuilder& library);

}  // namespace pupil
