// How problems look to people:
//
//   a1.rkt:4:20: lenght : needs to be defined
//     4 | (define (size xs) (lenght xs))
//       |                    ^~~~~~
//     did you mean length?
#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "compiler/source/diagnostic.h"
#include "compiler/source/source.h"
#include "runtime/error.h"

namespace pupil {

struct RenderOptions {
  bool colour = false;
  std::string_view folder = {};  // goes before each file's name
};

// Each gives whole lines that are safe for a terminal. The source line is left out if `sources`
// lacks the file, as it does for a bytecode file.
std::string render(const Diagnostic& diagnostic, const std::deque<Source>& sources,
                   const RenderOptions& options = {});
std::string render(const Error& error, const std::deque<Source>& sources,
                   const RenderOptions& options = {});

// One line of a source, and which of its bytes a marker at the position should cover.
struct SourceLine {
  std::string text;  // cut around the position if it is long; empty if there is no such line
  std::size_t marker_begin = 0;
  std::size_t marker_end = 0;
};
SourceLine source_line(const Source& source, Position position);

}  // namespace pupil
