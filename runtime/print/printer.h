// Values as text. Printing uses no recursion, and labels cycles as #0=(1 . #0#).
#pragma once

#include <string>

#include "runtime/context.h"
#include "runtime/print/notation.h"

namespace pupil {

enum class PrintMode : std::uint8_t {
  Print,    // in the language's own style
  Write,    // as standard Scheme reads it
  Display,  // the same, but texts, characters and symbols appear as they are
};

struct PrintOptions {
  PrintMode mode = PrintMode::Print;
  bool fractions = false;  // 1/2, even in a style that has 0.5
};

// Appends all of a value. The work is charged to fuel, and the text must fit in memory.
void print(Context& context, Value value, PrintOptions options, RichText& out);

// Writes each value in the result of a top-level expression on a line of its own, unless it is
// void.
void print_results(Context& context, Value result);

// Appends about `limit` bytes at most, ending in "…" if that is not all; returns whether it is all.
// For messages: it needs no fuel and never throws an Error.
bool print_bounded(const Context& context, Value value, PrintOptions options, RichText& out,
                   std::size_t limit = limits::shown_value);

// The text of print_bounded() in the program's own style.
std::string show(const Context& context, Value value, std::size_t limit = limits::shown_value);

}  // namespace pupil
