#include "runtime/builtins/teachpacks/arguments.h"

#include <cmath>

#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {

void refuse(std::string_view who, std::string_view reason) {
  throw Error(std::string(who).append(": ").append(reason));
}

void refuse_argument(const Context& context, std::string_view who, std::string_view needed,
                     std::string_view which, Value given) {
  refuse(who, "expects " + std::string(needed) + " as " + std::string(which) + " argument, given " +
                  show(context, given));
}

void refuse_argument(const Call& call, std::size_t index, std::string_view needed) {
  refuse_argument(call.context, call.builtin.name, needed, ordinal(index), call.arguments[index]);
}

void require_handler(std::string_view who, const Context& context, Value function,
                     std::size_t count, std::string_view which) {
  const std::string place = " as " + std::string(which) + " argument; given ";
  if (!is_function(function)) refuse(who, "expected a function" + place + show(context, function));
  if (accepts_arguments(function, count)) return;
  std::size_t taken = 0;
  while (taken < limits::registers && !accepts_arguments(function, taken)) ++taken;
  refuse(who, "expected function of " +
                  (count == 1 ? "one argument" : std::to_string(count) + " arguments") + place +
                  "function of " + std::to_string(taken) +
                  (taken == 1 ? " argument " : " arguments "));
}

std::optional<std::string> word_of(const Context& context, Value value) {
  constexpr std::size_t longest = 100;
  if (is_text(value) && text_of(value).size() <= longest) return text_to_utf8(value);
  if (!value.is_symbol() || context.symbols.name(value).size() > longest) return std::nullopt;
  return std::string(context.symbols.name(value));
}

std::optional<std::size_t> find_word(const Context& context, Value value,
                                     std::span<const std::string_view> words) {
  const std::optional<std::string> word = word_of(context, value);
  const auto found = word ? std::find(words.begin(), words.end(), *word) : words.end();
  if (found == words.end()) return std::nullopt;
  return static_cast<std::size_t>(found - words.begin());
}

bool is_integer_between(Value value, double least, double most) {
  if (!is_exact_integer(value) && !is_float(value)) return false;
  const double real = to_double(value);
  return real >= least && real <= most && std::isfinite(real) && real == std::floor(real);
}

}  // namespace pupil::teachpack
