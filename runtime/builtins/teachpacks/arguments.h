// The teachpacks word their own errors, and do so alike in every language. A parameter type that
// derives from TeachpackArgument is refused in their words rather than the language's.
#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>

#include "runtime/builtins/shared/parameters.h"

namespace pupil::teachpack {

// "WHO: REASON"
[[noreturn]] void refuse(std::string_view who, std::string_view reason);

// "circle: expects a mode as second argument, given 1". `which` is "second" or a word like "rate".
[[noreturn]] void refuse_argument(const Context& context, std::string_view who,
                                  std::string_view needed, std::string_view which, Value given);
[[noreturn]] void refuse_argument(const Call& call, std::size_t index, std::string_view needed);

// Throws unless the value is a function that takes so many arguments.
void require_handler(std::string_view who, const Context& context, Value function,
                     std::size_t count, std::string_view which = "first");

// Most of their options may be given as a string or as a symbol. Nothing for any other value, or
// for a string that is far too long to be one.
std::optional<std::string> word_of(const Context& context, Value value);

// The place among the words of a string or symbol.
std::optional<std::size_t> find_word(const Context& context, Value value,
                                     std::span<const std::string_view> words);

// Whether it is an integer in the range, exact or not.
bool is_integer_between(Value value, double least, double most);

// Whether it is a list of what the test accepts.
template <typename Test>
bool is_list_of(Context& context, Value list, Test test) {
  ListWalk walk(context, list);
  while (walk.more() && test(walk.element())) walk.advance();
  return walk.finish();
}

struct TeachpackArgument : Argument {
  using Argument::Argument;
};

// Any parameter type, refused in the teachpacks' words.
template <typename Type, Literal Description>
struct Expected : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& context, Value value) {
    return signature::Traits<Type>::accepts(context, value);
  }
};

// One of some words, which stand for the enumerators of `Enumeration` in order.
template <typename Enumeration, const auto& Words, Literal Description>
struct Choice : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& context, Value value) {
    return find_word(context, value, Words).has_value();
  }
  std::size_t index(const Context& context) const {
    return find_word(context, value, Words).value_or(0);
  }
  Enumeration choice(const Context& context) const {
    return static_cast<Enumeration>(index(context));
  }
};

// The body of a predicate such as `mode?`.
template <typename Type>
constexpr auto is_accepted_by =
    [](Context& context, Value value) { return signature::Traits<Type>::accepts(context, value); };

}  // namespace pupil::teachpack

namespace pupil::signature {

template <std::derived_from<teachpack::TeachpackArgument> Type>
struct Traits<Type> : Traits<Value> {
  static constexpr std::string_view description() { return Type::description; }
  static bool accepts(Context& context, Value value) { return Type::accepts(context, value); }
  static void check(Context& context, const Builtin& builtin, Builtin::Arguments arguments,
                    std::size_t index) {
    if (!accepts(context, arguments[index])) [[unlikely]] {
      teachpack::refuse_argument({context, builtin, arguments}, index, description());
    }
  }
  static Type take(Builtin::Arguments arguments, std::size_t index) {
    return Type(arguments[index]);
  }
};

}  // namespace pupil::signature
