#pragma once

#include <stdexcept>
#include <string>

#include "compiler/compile.h"

namespace pupil::bench {

// CSC104 definitions of the kinds that students write, about as many as one submission has.
inline std::string submission() {
  std::string text = "#lang csc104\n";
  for (int copy = 0; copy < 4; ++copy) {
    for (const char letter : std::string_view(R"(
; Multiply the numbers from one up.
(define (factorial@ n) (if (zero? n) 1 else (* n (factorial@ (dec n)))))
(define (average@ marks) (with (define total (combine + marks)) (/ total (length marks))))
(define (longer@ n texts) (select ((fun t) (> (text-length t) n)) texts))
(define (insert@ n sorted)
  (if (or (empty? sorted) (<= n (first sorted))) (prepend n sorted)
      else (prepend (first sorted) (insert@ n (rest sorted)))))
)")) {
      text += letter == '@' ? static_cast<char>('0' + copy) : letter;
    }
  }
  return text;
}

inline Program compile_sample(const std::string& name, const std::string& text,
                              const CompileOptions& options = {}) {
  Compiled compiled = compile(name, text, options);
  if (compiled.has_errors()) throw std::runtime_error(compiled.diagnostics.front().message);
  return std::move(compiled.program);
}

}  // namespace pupil::bench
