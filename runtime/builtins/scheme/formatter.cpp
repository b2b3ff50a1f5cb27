#include "runtime/builtins/scheme/formatter.h"

#include "runtime/builtins/shared/bounds.h"
#include "runtime/numbers/format.h"
#include "runtime/numbers/number.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

bool takes_value(char32_t directive) {
  return std::u32string_view(U"asvecbodx").find(directive) != std::u32string_view::npos;
}

bool stands_alone(char32_t directive) {
  return directive == '~' || directive == 'n' || directive == '%' || is_whitespace(directive);
}

}  // namespace

bool Formatter::is_full() const {
  return extent_ == Extent::Brief && out_.text.size() > 2 * limits::shown_value;
}

void Formatter::add(Value value, PrintOptions options) {
  if (extent_ == Extent::Whole) return pupil::print(call_.context, value, options, out_);
  if (!is_full()) print_bounded(call_.context, value, options, out_);
}

std::optional<std::size_t> Formatter::count_directives(std::u32string_view pattern) {
  std::size_t count = 0;
  for (std::size_t i = pattern.find('~'); i < pattern.size(); i = pattern.find('~', i + 2)) {
    const char32_t directive = i + 1 < pattern.size() ? to_lower_case(pattern[i + 1]) : U'\0';
    if (takes_value(directive)) {
      ++count;
    } else if (!stands_alone(directive)) {
      return std::nullopt;
    }
  }
  return count;
}

void Formatter::format(std::size_t position) {
  if (!is_text(call_.arguments[position])) call_.reject(position, "a string");
  const std::u32string_view pattern = text_of(call_.arguments[position]);
  afford_many(call_.context, pattern.size(), sizeof(char32_t), 2);
  const std::optional<std::size_t> needed = count_directives(pattern);
  if (!needed) call_.reject(position, "a pattern whose every ~ starts a directive");
  if (const std::size_t given = call_.arguments.size() - position - 1; given != *needed) {
    const auto wanted = static_cast<std::uint32_t>(*needed);
    complain(call_.context,
             {.who = std::string(call_.builtin.name),
              .needed = "needed " + count_of(*needed, "value") + " for the pattern " +
                        show(call_.context, call_.arguments[position]) + ", but received " +
                        count_in_words(given),
              .range = {wanted, wanted},
              .count = given});
  }
  for (std::size_t i = 0; i < pattern.size() && !is_full(); ++i) {
    if (pattern[i] != '~') {
      append_utf8(out_.text, pattern[i]);
      continue;
    }
    const char32_t directive = to_lower_case(pattern[++i]);
    if (takes_value(directive)) {
      fill(directive, ++position);
    } else if (is_whitespace(directive)) {
      while (i + 1 < pattern.size() && is_whitespace(pattern[i + 1])) ++i;
    } else {
      out_.text += directive == '~' ? '~' : '\n';
    }
  }
}

Value Formatter::to_string() const {
  afford_many(call_.context, out_.text.size(), sizeof(char32_t), 4);
  return make_text(call_.heap(), out_.text);
}

void Formatter::fill(char32_t directive, std::size_t position) {
  const Value value = call_.arguments[position];
  if (directive == 'c' && !value.is_character()) call_.reject(position, "a character");
  if (directive == 'a' || directive == 'c' || directive == 'd') return display(value);
  if (directive == 's') return write(value);
  if (directive == 'v' || directive == 'e') return print(value);
  if (!is_exact(value)) call_.reject(position, "an exact number");
  if (extent_ == Extent::Brief && value.is_object()) return display(value);
  append_number(out_.text, call_.context, value, directive == 'b' ? 2 : directive == 'o' ? 8 : 16);
}

}  // namespace pupil
