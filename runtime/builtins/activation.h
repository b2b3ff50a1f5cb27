// How a built-in such as `map` calls a function without growing the C++ stack: it returns a request
// to the interpreter, and is resumed with the result. What it must remember meanwhile goes in its
// slots, which are registers on the VM's stack. So the collector sees them, and a continuation
// copies them; a built-in that may be re-entered must not mutate what it made before a call.
#pragma once

#include <array>
#include <initializer_list>

#include "runtime/builtins/builtin.h"
#include "runtime/context.h"

namespace pupil {

struct Request {
  enum class Action : std::uint8_t {
    Finish,    // `value` is the built-in's result
    Call,      // call `value`, then resume the built-in
    TailCall,  // the result of calling `value` is the built-in's result
    Capture,   // tail-call `value` with the current continuation; see capture()
    Transfer,  // return the one argument to the continuation `value`, or to none if #false
    CallIn,    // in the continuation `value`, call the first argument with the others
    Delimit,   // give the continuation to the prompt just entered, and call `value` above that
  };

  Action action;
  Value value;
};

class Activation {
 public:
  static constexpr std::size_t slot_count = 8;

  Activation(Context& context, const Builtin& builtin, Value* slots, std::vector<Value>& arguments)
      : context(context), builtin(builtin), slots_(slots), arguments_(arguments) {}

  Context& context;
  const Builtin& builtin;

  // A slot, named by an enumerator of the built-in's own. Each starts as the fixnum 0.
  template <typename Slot>
  Value& operator[](Slot slot) {
    return slots_[static_cast<std::size_t>(slot)];
  }

  static Request finish(Value result) { return {Request::Action::Finish, result}; }
  Request call(Value function, std::initializer_list<Value> arguments) {
    return request(Request::Action::Call, function, arguments);
  }
  Request tail_call(Value function, std::initializer_list<Value> arguments) {
    return request(Request::Action::TailCall, function, arguments);
  }
  Request request(Request::Action action, Value function, std::initializer_list<Value> arguments) {
    arguments_.clear();
    for (const Value argument : arguments) arguments_.push_back(argument);
    return {action, function};
  }
  // Adds an argument to the request just made, for calls whose length is not fixed.
  void add_argument(Value argument) { arguments_.push_back(argument); }

 private:
  Value* slots_;
  std::vector<Value>& arguments_;
};

}  // namespace pupil
