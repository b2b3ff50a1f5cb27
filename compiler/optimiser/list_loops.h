#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// A loop that does what this call of `map`, `filter`, `select` or `for-each` does, if its function
// is known, so that the function can be inlined or called directly. Otherwise null. For `map`:
//
//   (let ((items LIST))
//     (if (list? items)
//         (let loop ((results '()) (rest items))
//           (if (pair? rest)
//               (loop (cons (FUNCTION (car rest)) results) (cdr rest))
//               (reverse results)))
//         (map void items)))     ; the built-in reports the error
Expression* as_list_loop(Arena& arena, Builder& build, Call& call, std::uint32_t moment);

}  // namespace pupil::core
