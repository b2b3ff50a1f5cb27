// A program that keeps track of its own calls, so that once it has been stopped they can be read.
//
// Its chain is the calls that have started and not returned. A tail call and a turn of a loop each
// add one, so every endless program has an endless chain.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/compilation.h"
#include "vm/machine.h"

namespace pupil {

// The globals in which the program records its calls.
struct ChainGlobals {
  std::uint32_t chain = 0;    // a list of calls, innermost first; each is (function argument ...)
  std::uint32_t returns = 0;  // how many calls have returned
};

// Rewrites every function of a lowered program.
ChainGlobals record_calls(Compilation& compilation);

// What a stopped program's chain shows.
struct CallChain {
  std::size_t length = 0;
  bool has_returns = false;
  // The largest number, or the most data, among the arguments of the outermost calls.
  double input_size = 0;
  double latest_size = 0;  // The same, of the innermost.
  // These two are about the function that makes up the middle of the chain.
  bool repeats = false;    // it is called again with the very same arguments
  bool is_steady = false;  // each of its arguments only grows, or only shrinks
};

void forget_calls(Machine& machine, const Unit& unit, ChainGlobals globals);
CallChain read_chain(Machine& machine, const Unit& unit, ChainGlobals globals);

}  // namespace pupil
