// Calls of everything but a closure with a fixed number of parameters. Whatever is called gets the
// current frame, so each of these is a proper tail call, and none recurses in C++.

#include "runtime/builtins/library.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/builtins/signature.h"
#include "runtime/control/extents.h"
#include "runtime/language/complaints.h"
#include "runtime/values/objects.h"
#include "vm/interpreter/slow_paths.h"

namespace pupil {
namespace {

// A beginner who writes (x + 1) calls a number, with a function as its first argument.
[[noreturn]] void refuse_call(const Context& context, Value callee,
                              std::span<const Value> arguments) try {
  complain(context, {.kind = Complaint::Kind::NotAFunction,
                     .who = "function call",
                     .needed = "a function",
                     .received = callee});
} catch (Error& error) {
  if (arguments.size() >= 2 && arguments[0].is_builtin()) {
    const std::string name(function_name(arguments[0]));
    error.note = "the function comes first: write (" + name + " a b), not (a " + name + " b)";
  }
  throw;
}

}  // namespace

namespace {

// A continuation's extents and its reach follow the stack's own two fields.
bool stays_in_extent(const Context& context, Value continuation) {
  const Extent chain(payload_of(continuation)[2]);
  return chain == current_extent(context) && payload_of(continuation)[3] == default_tag &&
         !chain.prompt();
}

}  // namespace

void SlowPaths::call_from_registers(Value function, std::size_t count) {
  if (function.is_builtin()) {
    const Builtin& builtin = machine_.builtins_[function.builtin_index()];
    if (builtin.is_plain_for(count) && builtin.arity.accepts(count)) {
      machine_.charge(1);
      return_value(builtin.call(machine_, builtin, {frame_, count}));
      return;
    }
    if (count == 1 && builtin.primary == machine_.call_cc_builtin_ && try_capture(frame_[0]))
      return;
  } else if (count == 1 && has_kind(function, Kind::Continuation) &&
             try_jump(function, frame_[0])) {
    return;
  }
  machine_.arguments_.assign(frame_, frame_ + count);
  call(function);
}

// What `call/cc` does with a plain closure, without the activation.
[[gnu::flatten]] bool SlowPaths::try_capture(Value receiver) {
  if (!receiver.is_closure() || routine_of(receiver).exact_arity != 1) return false;
  machine_.charge(2 + stack_.depth_of(frame_) / 8);
  const Value continuation = stack_.capture(frame_, machine_.state.extents, default_tag);
  ++machine_.continuations_captured_;
  frame_[0] = continuation;
  frame_[1] = receiver;
  pc_ = static_cast<const Threaded*>(routine_of(receiver).entry);
  return true;
}

// Likewise for a call of a continuation, when there is no extent to leave or enter.
[[gnu::flatten]] bool SlowPaths::try_jump(Value continuation, Value result) {
  if (!stays_in_extent(machine_, continuation)) return false;
  machine_.charge(2);
  stack_.reinstate(continuation);
  frame_ = stack_.refill();
  return_value(result);
  return true;
}

void SlowPaths::call(Value function) {
  std::vector<Value>& arguments = machine_.arguments_;
  for (;;) {
    machine_.charge(1);
    if (function.is_closure()) return enter_closure(function);
    if (function.is_builtin()) {
      const Builtin& builtin = machine_.builtins_[function.builtin_index()];
      if (!builtin.arity.accepts(arguments.size())) {
        reject_argument_count(machine_, function, builtin.arity, arguments.size());
      }
      if (builtin.start == nullptr ||
          (builtin.is_plain_for(arguments.size()) && machine_.keywords.is_null())) {
        return return_value(builtin.call(machine_, builtin, arguments));
      }
      if (!serve(start_builtin(builtin), function)) return;
    } else if (has_kind(function, Kind::Bound)) {
      const std::span<Value> fields = fields_of(function);
      machine_.charge(fields.size() + arguments.size());
      arguments.insert(arguments.begin(), fields.begin() + 1, fields.end());
      function = fields[0];
    } else if (has_kind(function, Kind::Cases)) {
      function = choose_case(function);
    } else if (has_kind(function, Kind::Continuation)) {
      arguments = {function, make_values(machine_, arguments)};
      function = machine_.continue_builtin_;
    } else {
      refuse_call(machine_, function, arguments);
    }
  }
}

void SlowPaths::enter_closure(Value closure) {
  const Routine& routine = routine_of(closure);
  const std::span<const Value> arguments = machine_.arguments_;
  if (!routine.arity.accepts(arguments.size())) {
    reject_argument_count(machine_, closure, routine.arity, arguments.size());
  }
  const std::size_t given = std::min<std::size_t>(arguments.size(), routine.positional);
  Value* next = std::copy_n(arguments.begin(), given, frame_);
  next = std::fill_n(next, routine.positional - given, Value::undefined());
  if (!routine.keywords.empty()) next = take_keywords(closure, next);
  if (routine.arity.most == Arity::any) {
    machine_.charge(arguments.size() - given);
    *next++ = make_list(machine_.heap, arguments.subspan(given));
  }
  *next = closure;
  pc_ = static_cast<const Threaded*>(routine.entry);
}

// Fills the keyword parameters, and gives the register after them.
Value* SlowPaths::take_keywords(Value closure, Value* next) {
  const Routine& routine = routine_of(closure);
  const Value given = std::exchange(machine_.keywords, Value::null());
  KeywordParameters parameters(routine.keywords);
  while (const auto parameter = parameters.next()) {
    machine_.charge(1 + routine.keywords.size() / 64);
    const std::optional<Value> value = signature::find_keyword(machine_, given, parameter->name);
    if (!value && parameter->is_required) {
      complain(machine_, {Complaint::Kind::MissingKeyword,
                          std::string(routine.name.empty() ? "#<procedure>" : routine.name),
                          std::string(parameter->name)});
    }
    *next++ = value.value_or(Value::undefined());
  }
  return next;
}

Value SlowPaths::choose_case(Value cases) const {
  const std::size_t count = machine_.arguments_.size();
  machine_.charge(fields_of(cases).size() / 4);
  for (const Value closure : fields_of(cases)) {
    if (accepts_arguments(closure, count)) return closure;
  }
  const std::string_view name = function_name(cases);
  complain(machine_, {.kind = Complaint::Kind::NoCase,
                      .who = std::string(name.empty() ? "case-lambda" : name),
                      .count = count});
}

Request SlowPaths::start_builtin(const Builtin& builtin) {
  std::fill_n(frame_, Activation::slot_count, Value());
  frame_[Stack::builtin_register] = builtin.value();
  frame_[Stack::site_register] = return_address(pc_);
  // Its request goes where its own arguments were.
  machine_.arguments_.swap(machine_.started_arguments_);
  Activation activation(machine_, builtin, frame_, machine_.arguments_);
  return builtin.start(activation, builtin, machine_.started_arguments_);
}

// Flattened, since this is each turn of a `sort` or a fold.
[[gnu::flatten]] void SlowPaths::resume_builtin() {
  const Builtin& builtin = machine_.builtins_[frame_[Stack::builtin_register].builtin_index()];
  pc_ = call_at(frame_[Stack::site_register]);
  Activation activation(machine_, builtin, frame_, machine_.arguments_);
  Value function;
  if (serve(builtin.resume(activation, frame_[Stack::builtin_window]), function)) call(function);
}

// Does what a higher-order built-in asks. Tells whether that leaves `function` to be called.
bool SlowPaths::serve(Request request, Value& function) {
  function = request.value;
  switch (request.action) {
    case Request::Action::Finish: return_value(request.value); return false;
    case Request::Action::Call: push_frame(stack_.call_of(Stub::Resume)); return true;
    case Request::Action::TailCall: return true;
    case Request::Action::Capture:
      machine_.charge(stack_.depth_of(frame_) / 8);
      machine_.arguments_ = {
          stack_.capture(frame_, machine_.arguments_[0], machine_.arguments_[1])};
      ++machine_.continuations_captured_;
      return true;
    case Request::Action::Transfer:
      frame_ = stack_.reinstate(request.value);
      return_value(machine_.arguments_[0]);
      return false;
    case Request::Action::CallIn:
      frame_ = stack_.reinstate(request.value);
      function = machine_.arguments_[0];
      machine_.arguments_.erase(machine_.arguments_.begin());
      return true;
    case Request::Action::Delimit:
      machine_.charge(stack_.depth_of(frame_) / 8);
      current_extent(machine_).set_continuation(stack_.capture(frame_, Value::null(), default_tag));
      frame_ = stack_.restart();
      return true;
  }
  return false;
}

// Tells whether there was one to leave.
bool SlowPaths::leave_delimiter() {
  const Extent delimiter = current_extent(machine_);
  if (!delimiter.is_delimiter()) return false;
  const Value result = frame_[-1];
  leave_extent(machine_);
  frame_ = stack_.reinstate(delimiter.continuation());
  return_value(result);
  return true;
}

void SlowPaths::push_frame(const Threaded* call) {
  frame_ = stack_.admit(call->callee_frame(frame_));
  frame_[-1] = return_address(call);
}

void SlowPaths::return_value(Value result) {
  const Threaded* call = call_at(std::exchange(frame_[-1], result));
  frame_ = call->caller_frame(frame_);
  pc_ = call + 1;
}

}  // namespace pupil
