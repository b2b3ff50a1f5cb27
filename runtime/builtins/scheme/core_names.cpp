#include "runtime/builtins/scheme/core_names.h"

#include <string>

namespace pupil {
namespace {

constexpr std::string_view core_names =
    " eqv? eq? equal? not boolean? symbol? symbol->string string->symbol procedure? number?"
    " complex? real? rational? integer? exact? inexact? = < > <= >= zero? positive? negative? odd?"
    " even? max min + * - / abs quotient remainder modulo gcd lcm numerator denominator floor"
    " ceiling truncate round rationalize exp log sin cos tan asin acos atan sqrt expt"
    " exact->inexact inexact->exact number->string string->number pair? cons car cdr set-car!"
    " set-cdr! null? list? list length append reverse list-tail list-ref memq memv member assq assv"
    " assoc char? char=? char<? char>? char<=? char>=? char-ci=? char-ci<? char-ci>? char-ci<=?"
    " char-ci>=? char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?"
    " char->integer integer->char char-upcase char-downcase string? make-string string"
    " string-length string-ref string-set! string=? string-ci=? string<? string>? string<=?"
    " string>=? string-ci<? string-ci>? string-ci<=? string-ci>=? substring string-append"
    " string->list list->string string-copy string-fill! vector? make-vector vector vector-length"
    " vector-ref vector-set! vector->list list->vector vector-fill! apply map for-each force"
    " call-with-current-continuation call/cc values call-with-values dynamic-wind display write"
    " newline write-char filter error void printf format pretty-print random add1 sub1 sort foldl"
    " foldr fold-left fold-right reduce andmap ormap first second third fourth rest last empty?"
    " iota exact inexact gensym true false nil null empty the-empty-stream stream-car stream-cdr"
    " stream-null? stream-pair? ";

bool is_accessor(std::string_view name) {
  return name.size() > 2 && name.front() == 'c' && name.back() == 'r' &&
         name.find_first_not_of("ad", 1) == name.size() - 1;
}

}  // namespace

bool is_scheme_convenience(std::string_view name) {
  return !is_accessor(name) && !name.starts_with("check") &&
         core_names.find(' ' + std::string(name) + ' ') == std::string_view::npos;
}

}  // namespace pupil
