// Derives a built-in's arity, argument checks and messages from the C++ signature of its body.
//
// The body may start with `Context&` (`Activation&` if it is higher-order). Each other parameter is
// `Value`, a parameter type, `std::optional` of one, or a final `Rest` of one. A parameter type has
//
//   static constexpr std::string_view description = "a number";
//   static bool accepts(Value);          or accepts(Context&, Value), if checking costs fuel
//   explicit Type(Value);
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

namespace signature {

template <typename Type>
struct Traits {
  static constexpr Arity arity = {1, 1};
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
      reject_argument(context, builtin.name, description(), index, arguments[index]);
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
  static constexpr std::array<Parameter, sizeof...(Types)> parameters = {
      Parameter{Traits<Types>::description()}...};
  static constexpr Arity arity = {(0U + ... + Traits<Types>::arity.least),
                                  (... || (Traits<Types>::arity.most == Arity::any))
                                      ? Arity::any
                                      : std::uint32_t{sizeof...(Types)}};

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
    (Traits<Types>::check(context, builtin, arguments, Indices), ...);
    if constexpr (std::is_void_v<Leading>) {
      return Body()(Traits<Types>::take(arguments, Indices)...);
    } else {
      return Body()(first, Traits<Types>::take(arguments, Indices)...);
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
