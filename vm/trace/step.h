#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "runtime/print/rich_text.h"

namespace pupil::trace {

// Bytes of a step's text, half-open.
struct Range {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend bool operator==(const Range&, const Range&) = default;
};

// How a form is broken into lines when it does not fit on one.
enum class Style : std::uint8_t {
  Call,     // the arguments are stacked after the head
  Block,    // the head and one part stay together, and the rest is indented
  Loop,     // the same with two parts
  Column,   // every part is stacked, the first too
  Clauses,  // tests and results in pairs, which always have lines of their own
  Fill,     // as many parts as fit go on each line
};

// The structure of a step's text: where forms open and close, and the spaces between their parts.
struct Joint {
  enum class Kind : std::uint8_t { Open, Gap, Close };

  std::uint32_t offset = 0;  // an Open is just after its bracket, and so is a Close
  Kind kind = Kind::Gap;
  Style style = Style::Call;
};

// One line of a derivation.
struct Step {
  RichText term;               // on one line
  std::vector<Range> next;     // what is about to change, in order
  std::vector<Range> changed;  // what has just changed, in order
  std::vector<Joint> joints;
  std::string note;  // what substitution could not show on the way here, if anything
};

}  // namespace pupil::trace
