#pragma once

#include "runtime/context.h"

namespace pupil::trace {

enum class Quoting : std::uint8_t {
  Possible,
  Impossible,  // it holds something that has no notation as data, such as a function
  Endless,     // it is cyclic, or too large for a step
};

// Whether a Scheme value can be written after a quote.
Quoting quoting_of(const Context& context, Value value);

inline bool can_quote(const Context& context, Value value) {
  return quoting_of(context, value) != Quoting::Impossible;
}

}  // namespace pupil::trace
