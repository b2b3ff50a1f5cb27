#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// What a call of `map`, `filter`, `select` or `for-each` can become, without spending more fuel.
enum class ListLoop : std::uint8_t {
  None,
  Simple,   // its function is known, and it has one list
  General,  // it has any function, or several lists
};
ListLoop list_loop_for(const Call& call, std::uint32_t moment);

// A loop that does what the call does, so that its function can be inlined, or at least be called
// without the built-in in between. For `map`:
//
//   (let ((items LIST))
//     (if (%length items)
//         (let loop ((results '()) (rest items))
//           (if (pair? rest)
//               (loop (cons (FUNCTION (car rest)) results) (cdr rest))
//               (%reverse results)))
//         (map void items)))     ; the built-in reports the error
Expression* write_list_loop(Arena& arena, Builder& build, Call& call, std::uint32_t moment);

}  // namespace pupil::core
