// Derives a built-in's arity, argument checks and messages from the C++ signature of its body.
//
// The body may start with `Context&` (`Activation&` if it is higher-order). Each other parameter is
// `Value`, a parameter type, `std::optional` of one, or a final `Rest` of one. A parameter type has
//
//   static constexpr std::string_view description = "a number";
//   static bool accepts(Value);          or accepts(Context&, Value), if checking costs fuel
//   explicit Type(Value);
//
// Any keyword parameters come last, as `KeywordArgument<"key", Procedure> key`. Each is optional.
//
// The body returns a Value, a bool, a std::int64_t that fits a fixnum, an image::Picture or
// nothing.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "runtime/builtins/activation.h"
#include "runtime/language/complaints.h"
#include "runtime/values/objects.h"

namespace pupil {

// The remaining arguments, each of which `Type` has accepted.
template <typename Type>
struct Rest : std::span<const Value> {};

// A string literal, as the argument of a template.
template <std::size_t Size>
struct Literal {
  constexpr Literal(const char (&text)[Size]) { std::copy_n(text, Size, characters); }
  constexpr std::string_view text() const { return {characters, Size - 1}; }

  char characters[Size] = {};
};

// The argument that follows #:NAME, if the call has one.
template <Literal Name, typename Type>
struct KeywordArgument : std::optional<Type> {};

namespace signature {

// The value for this name in a list of keywords and their values, in turn.
std::optional<Value> find_keyword(const Context& context, Value keywords, std::string_view name);

template <typename Type>
struct Traits {
  static constexpr Arity arity = {1, 1};
  static constexpr std::string_view keyword = {};
  static constexpr std::string_view description() {
    if constexpr (std::is_same_v<Type, Value>) {
      return "any value";
    } else {
      return Type::description;
    }
  }
  static bool accepts([[maybe_unused]] Context& context, [[maybe_unused]] Value value) {
    if constexpr (std::is_same_v<Type, Value>) {
      return true;
    } else if constexpr (requires { Type::accepts(context, value); }) {
      return Type::accepts(context, value);
    } else {
      return Type::accepts(value);
    }
  }
  static void check(Context& context, const Builtin& builtin, Builtin::Arguments arguments,
                    std::size_t index) {
    if (!accepts(context, arguments[index])) [[unlikely]] {
      reject_argument(context, builtin.name, description(), index, arguments);
    }
  }
  static Type take(Builtin::Arguments arguments, std::size_t index) {
    return Type(arguments[index]);
  }
};

template <typename Type>
struct Traits<std::optional<Type>> : Traits<Type> {
  static constexpr Arity arity = {0, 1};
  static void check(Context& context, const Builtin& builtin, Builtin::Arguments arguments,
                    std::size_t index) {
    if (index < arguments.size()) Traits<Type>::check(context, builtin, arguments, index);
  }
  static std::optional<Type> take(Builtin::Arguments arguments, std::size_t index) {
    if (index >= arguments.size()) return std::nullopt;
    return Type(arguments[index]);
  }
};

template <typename Type>
struct Traits<Rest<Type>> : Traits<Type> {
  static constexpr Arity arity = {0, Arity::any};
  static void check(Context& context, const Builtin& builtin, Builtin::Arguments arguments,
                    std::size_t index) {
    context.charge(arguments.size());
    for (; index < arguments.size(); ++index) {
      Traits<Type>::check(context, builtin, arguments, index);
    }
  }
  static Rest<Type> take(Builtin::Arguments arguments, std::size_t index) {
    return {arguments.subspan(std::min(index, arguments.size()))};
  }
};

template <Literal Name, typename Type>
struct Traits<KeywordArgument<Name, Type>> : Traits<Type> {
  static constexpr Arity arity = {0, 0};
  static constexpr std::string_view keyword = Name.text();
  static void check(Context& /*context*/, const Builtin& /*builtin*/,
                    Builtin::Arguments /*arguments*/, std::size_t /*index*/) {}
  static KeywordArgument<Name, Type> take(Context& context, const Builtin& builtin, Value given) {
    const std::optional<Value> value = find_keyword(context, given, keyword);
    if (!value) return {};
    if (!Traits<Type>::accepts(context, *value)) {
      reject_keyword_argument(context, builtin.name, Traits<Type>::description(), keyword, *value);
    }
    return {Type(*value)};
  }
};

inline Value to_value(Context& /*context*/, Value value) { return value; }
inline Value to_value(Context& /*context*/, bool truth) { return Value::boolean(truth); }
inline Value to_value(Context& /*context*/, std::int64_t n) { return Value::fixnum(n); }
inline Value to_value(Context& context, image::Picture picture) {
  return make_picture(context.heap, std::move(picture));
}

// `Leading` is the body's first parameter if that is not an argument, and otherwise void.
template <typename Body, typename Result, typename Leading, typename... Types>
struct Signature {
  static constexpr bool returns_boolean = std::is_same_v<Result, bool>;
  static constexpr std::uint32_t positional =
      (0U + ... + (Traits<Types>::keyword.empty() ? 1U : 0U));
  static constexpr std::array<Parameter, sizeof...(Types)> descriptions = {
      Parameter{Traits<Types>::description()}...};
  static constexpr std::array<std::string_view, sizeof...(Types)> names = {
      Traits<Types>::keyword...};
  static constexpr std::span<const Parameter> parameters =
      std::span(descriptions).first(positional);
  static constexpr std::span<const std::string_view> keywords =
      std::span(names).subspan(positional);
  static constexpr Arity arity = {
      (0U + ... + Traits<Types>::arity.least),
      (... || (Traits<Types>::arity.most == Arity::any)) ? Arity::any : positional};

  static Value call(Context& context, const Builtin& builtin, Builtin::Arguments arguments) {
    if constexpr (std::is_void_v<Result>) {
      run(context, context, builtin, arguments, std::index_sequence_for<Types...>());
      return Value::void_value();
    } else {
      return to_value(
          context, run(context, context, builtin, arguments, std::index_sequence_for<Types...>()));
    }
  }

  static Request start(Activation& frame, const Builtin& builtin, Builtin::Arguments arguments) {
    return run(frame, frame.context, builtin, arguments, std::index_sequence_for<Types...>());
  }

  template <typename First, std::size_t... Indices>
  static Result run([[maybe_unused]] First& first, [[maybe_unused]] Context& context,
                    [[maybe_unused]] const Builtin& builtin,
                    [[maybe_unused]] Builtin::Arguments arguments,
                    std::index_sequence<Indices...> /*indices*/) {
    [[maybe_unused]] Value given;
    if constexpr (!keywords.empty()) given = std::exchange(context.keywords, Value::null());
    (Traits<Types>::check(context, builtin, arguments, Indices), ...);
    if constexpr (std::is_void_v<Leading>) {
      return Body()(take<Types>(context, builtin, arguments, Indices, given)...);
    } else {
      return Body()(first, take<Types>(context, builtin, arguments, Indices, given)...);
    }
  }

  template <typename Type>
  static Type take([[maybe_unused]] Context& context, [[maybe_unused]] const Builtin& builtin,
                   [[maybe_unused]] Builtin::Arguments arguments,
                   [[maybe_unused]] std::size_t index, [[maybe_unused]] Value given) {
    if constexpr (Traits<Type>::keyword.empty()) {
      return Traits<Type>::take(arguments, index);
    } else {
      return Traits<Type>::take(context, builtin, given);
    }
  }
};

template <typename Body, typename Result, typename... Types>
Signature<Body, Result, void, std::remove_cvref_t<Types>...> deduce(Result (Body::*)(Types...)
                                                                        const);
template <typename Body, typename Result, typename... Types>
Signature<Body, Result, Context, std::remove_cvref_t<Types>...> deduce(Result (Body::*)(Context&,
                                                                                        Types...)
                                                                           const);
template <typename Body, typename Result, typename... Types>
Signature<Body, Result, Activation, std::remove_cvref_t<Types>...> deduce(
    Result (Body::*)(Activation&, Types...) const);

template <typename Body>
using Of = decltype(deduce(&Body::operator()));

}  // namespace signature
}  // namespace pupil
