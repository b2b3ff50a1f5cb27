// A built-in's body may start with `const Call&` in place of `Context&`. It does so when it can
// fail in a way that its parameter types do not cover, so that the message has the name it was
// called by.
#pragma once

#include "runtime/builtins/signature.h"

namespace pupil {

struct Call {
  Context& context;
  const Builtin& builtin;
  Builtin::Arguments arguments;

  Heap& heap() const { return context.heap; }

  // "NAME : needed NEEDED for the first argument, but received VALUE". The index counts from 0.
  [[noreturn]] void reject(std::size_t index, std::string_view needed) const {
    reject_argument(context, builtin.name, needed, index, arguments);
  }
  // "NAME : REASON"
  [[noreturn]] void fail(std::string_view reason) const { complain(builtin.name, reason); }
  [[noreturn]] void divide_by_zero() const {
    complain(context, {Complaint::Kind::DivisionByZero, std::string(builtin.name)});
  }
};

template <typename Body, typename Result, typename... Types>
struct signature::Signature<Body, Result, void, Call, Types...>
    : Signature<Body, Result, Context, Types...> {
  static Value call(Context& context, const Builtin& builtin, Builtin::Arguments arguments) {
    using Plain = Signature<Body, Result, Context, Types...>;
    const Call details = {context, builtin, arguments};
    if constexpr (std::is_void_v<Result>) {
      Plain::run(details, context, builtin, arguments, std::index_sequence_for<Types...>());
      return Value::void_value();
    } else {
      return to_value(context, Plain::run(details, context, builtin, arguments,
                                          std::index_sequence_for<Types...>()));
    }
  }
};

}  // namespace pupil
