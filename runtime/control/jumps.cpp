#include "runtime/control/jumps.h"

#include "runtime/control/exceptions.h"

namespace pupil {
namespace {

struct Chain : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a chain of extents";
  static bool accepts(Value value) { return value.is_null() || has_kind(value, Kind::Extent); }
};

struct Continuation : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a continuation";
  static bool accepts(Value value) { return has_kind(value, Kind::Continuation); }
  // The stack's own two fields come first.
  Extent chain() const { return Extent(payload_of(value)[2]); }
  Value reach() const { return payload_of(value)[3]; }
};

struct Destination : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a continuation or #f";
  static bool accepts(Value value) { return value.is_false() || Continuation::accepts(value); }
};

// With a Function, the Result is a list of its arguments. The jump leaves extents until it is in
// Common, and then enters the `dynamic-wind`s in the list Entering.
enum class Jump : std::uint8_t { Destination, Goal, Function, Result, Common, Entering };

Request arrive(Activation& frame) {
  frame.context.state.extents = frame[Jump::Goal];
  if (frame[Jump::Function].is_false()) {
    return frame.request(Request::Action::Transfer, frame[Jump::Destination],
                         {frame[Jump::Result]});
  }
  const Request request =
      frame.request(Request::Action::CallIn, frame[Jump::Destination], {frame[Jump::Function]});
  for (Value rest = frame[Jump::Result]; rest.is_pair(); rest = rest.cdr()) {
    frame.context.charge(1);
    frame.add_argument(rest.car());
  }
  return request;
}

// A thunk on the way may capture this jump and have it grafted elsewhere, so the chain may end
// without coming to Common.
Request resume_jump(Activation& frame, Value /*ignored*/) {
  Context& context = frame.context;
  while (!frame[Jump::Common].is_false()) {
    const Extent left = current_extent(context);
    if (!left || left.value() == frame[Jump::Common]) break;
    leave_extent(context);
    if (left.role() == Extent::Role::Wind) return frame.call(left.second(), {});
  }
  frame[Jump::Common] = Value::boolean(false);
  if (frame[Jump::Entering].is_null()) return arrive(frame);
  const Extent entered(frame[Jump::Entering].car());
  frame[Jump::Entering] = frame[Jump::Entering].cdr();
  context.state.extents = entered.outer().value();
  return frame.call(entered.first(), {});
}

Request start_jump(Activation& frame, Value destination, Extent goal, Value function,
                   Value result) {
  Context& context = frame.context;
  frame[Jump::Destination] = destination;
  frame[Jump::Goal] = goal.value();
  frame[Jump::Function] = function;
  frame[Jump::Result] = result;
  frame[Jump::Entering] = Value::null();
  for (Extent here = current_extent(context); here != goal;) {
    Extent& deeper = here.depth() > goal.depth() ? here : goal;
    if (deeper.role() != Extent::Role::Wind) {
      context.charge(1);
    } else if (&deeper == &goal) {
      frame[Jump::Entering] = make_pair(context.heap, goal.value(), frame[Jump::Entering]);
    }
    deeper = deeper.outer();
  }
  frame[Jump::Common] = goal.value();
  return resume_jump(frame, Value());
}

Value jump_builtin() {
  static const Value builtin = Library::instance().get(Vocabulary::Internal, "%jump").value();
  return builtin;
}

Request compose(Activation& frame, Continuation continuation, Value result) {
  Context& context = frame.context;
  Extent root = continuation.chain();
  while (root.outer()) root = root.outer();
  const Extent entered = enter_extent(context, root.role(), root.first(), root.second());
  const Extent goal = graft(context, continuation.chain(), root, entered);
  return frame.request(Request::Action::Delimit, jump_builtin(),
                       {continuation, goal.value(), Value::boolean(false), result});
}

Request call_continuation(Activation& frame, Continuation continuation, Value result) {
  Context& context = frame.context;
  if (continuation.reach() == reach::composable) return compose(frame, continuation, result);
  Extent goal = continuation.chain();
  if (const Value tag = continuation.reach(); tag != reach::everything) {
    const Extent base = find_prompt(context, goal, tag).value_or(Extent(Value::null()));
    goal = graft(context, goal, base, require_prompt(context, "continuation application", tag));
  }
  return start_jump(frame, continuation, goal, Value::boolean(false), result);
}

Request escape(Activation& frame, Value mark, std::span<const Value> results) {
  static const Value values = Library::instance().get(Vocabulary::Scheme, "values").value();
  Context& context = frame.context;
  for (Extent extent = current_extent(context); extent; extent = extent.outer()) {
    context.charge(1);
    if (extent.role() == Extent::Role::Composition && extent.first() == mark) {
      return call_outside(frame, extent, values, make_list(context.heap, results));
    }
  }
  throw_exception(exn::jump,
                  "continuation application: attempt to jump into an escape continuation");
}

}  // namespace

// Within a prompt, the call may be captured and run again elsewhere, and an escape must then leave
// that copy. So it leaves a mark in the chain. Outside any, a whole continuation will do.
Request call_with_escape(Activation& frame, Value receiver) {
  Context& context = frame.context;
  const Extent here = current_extent(context);
  if (!here.prompt()) return capture(frame, receiver, here, reach::everything);
  static const Value builtin = Library::instance().get(Vocabulary::Internal, "%escape").value();
  const Value mark = make_object(context.heap, Kind::Box, {Value()});
  enter_extent(context, Extent::Role::Composition, mark);
  return frame.request(Request::Action::Delimit, receiver,
                       {make_object(context.heap, Kind::Bound, {builtin, mark})});
}

Request call_outside(Activation& frame, Extent delimiter, Value function, Value arguments) {
  const Value goal = delimiter.outer().value();
  return frame.tail_call(jump_builtin(), {delimiter.continuation(), goal, function, arguments});
}

Request call_inside(Activation& frame, Extent prompt, Value thunk) {
  return frame.tail_call(jump_builtin(),
                         {Value::boolean(false), prompt.value(), thunk, Value::null()});
}

Extent require_prompt(Context& context, std::string_view who, Value tag) {
  if (const auto prompt = find_prompt(context, current_extent(context), tag)) return *prompt;
  complain(context, {.kind = Complaint::Kind::NoPrompt, .who = std::string(who), .received = tag});
}

void define_jumps(LibraryBuilder& library) {
  library.define_higher_order("%escape", "Returns from the extent that has this mark.",
                              [](Activation& frame, Value mark, Rest<Value> results) {
                                return escape(frame, mark, results);
                              });
  library.define_higher_order(
      "%continue", "What calling a continuation does.",
      [](Activation& frame, Continuation continuation, Value result) {
        return call_continuation(frame, continuation, result);
      },
      resume_jump);
  library.define_higher_order(
      "%jump", "Winds to a chain of extents, and returns a result or calls a function there.",
      [](Activation& frame, Destination destination, Chain goal, Value function, Value result) {
        return start_jump(frame, destination, Extent(goal), function, result);
      },
      resume_jump);
}

}  // namespace pupil
