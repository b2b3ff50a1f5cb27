// Built-ins that steer the flow of control: apply, continuations, multiple values and promises.

#include "runtime/builtins/shared/control.h"

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/exceptions.h"
#include "runtime/control/jumps.h"
#include "runtime/language/complaints.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct Closure : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a lambda";
  static bool accepts(Value value) { return value.is_closure(); }
};

Request start_apply(Activation& frame, Procedure function, Value first, Rest<Value> others) {
  const Value list = others.empty() ? first : others.back();
  if (!ProperList::accepts(frame.context, list)) {
    reject_argument(frame.context, frame.builtin.name, "a list", others.size() + 1, list);
  }
  const Request request = frame.tail_call(function, {});
  if (!others.empty()) {
    frame.add_argument(first);
    for (const Value argument : others.first(others.size() - 1)) frame.add_argument(argument);
  }
  for (const Value argument : ProperList(list)) frame.add_argument(argument);
  return request;
}

enum class Wind : std::uint8_t { Stage, Before, Body, After, Result };

Request resume_wind(Activation& frame, Value result) {
  const std::int64_t stage = frame[Wind::Stage].as_fixnum();
  frame[Wind::Stage] = Value::fixnum(stage + 1);
  if (stage == 0) {
    enter_extent(frame.context, Extent::Role::Wind, frame[Wind::Before], frame[Wind::After]);
    return frame.call(frame[Wind::Body], {});
  }
  if (stage == 1) {
    frame[Wind::Result] = result;
    leave_extent(frame.context);
    return frame.call(frame[Wind::After], {});
  }
  return Activation::finish(frame[Wind::Result]);
}

// A promise is its state and then its value, its thunk, or the promise that it shares them with.
namespace promise {
enum Field : std::uint8_t { State, Content };
constexpr Value done = Value::boolean(true);
constexpr Value delayed = Value::boolean(false);
constexpr Value chained = Value::fixnum(0);  // its thunk gives another promise
constexpr Value shared = Value::fixnum(1);

Value make(Context& context, Value state, Value content) {
  return make_object(context.heap, Kind::Promise, {state, content});
}
Value resolve(Context& context, Value value) {
  for (; payload_of(value)[State] == shared; context.charge(1)) value = payload_of(value)[Content];
  return value;
}
void set(Context& context, Value promise, Value state, Value content) {
  context.heap.store(payload_of(promise)[State], state);
  context.heap.store(payload_of(promise)[Content], content);
}
}  // namespace promise

void define_continuations(LibraryBuilder& library) {
  library
      .define_higher_order(
          "call/cc call-with-current-continuation",
          "Calls a procedure with the rest of the computation, up to a prompt, as a procedure.",
          [](Activation& frame, Procedure receiver, std::optional<PromptTag> given) {
            const Value tag = PromptTag::or_default(given);
            if (given) require_prompt(frame.context, frame.builtin.name, tag);
            return capture(frame, receiver, current_extent(frame.context), tag);
          })
      .with_effects();
  library
      .define_higher_order(
          "call/ec call-with-escape-continuation",
          "Like `call/cc`, but the continuation also escapes from any prompts entered since.",
          [](Activation& frame, Procedure receiver) { return call_with_escape(frame, receiver); })
      .with_effects();
  library
      .define_higher_order(
          "dynamic-wind",
          "Calls the second procedure; the first runs on each way in, the third on each way out.",
          [](Activation& frame, Thunk before, Thunk body, Thunk after) {
            frame[Wind::Before] = before;
            frame[Wind::Body] = body;
            frame[Wind::After] = after;
            return frame.call(before, {});
          },
          resume_wind)
      .with_effects();
  library.define("values", "Returns its arguments as several results.",
                 [](Context& context, Rest<Value> values) { return make_values(context, values); });
  library
      .define_higher_order(
          "call-with-values", "Calls the second procedure with the results of the first.",
          [](Activation& frame, Thunk producer, Procedure consumer) {
            frame[0] = consumer;
            return frame.call(producer, {});
          },
          [](Activation& frame, Value result) {
            if (!has_kind(result, Kind::Values)) return frame.tail_call(frame[0], {result});
            frame.context.charge(fields_of(result).size());
            const Request request = frame.tail_call(frame[0], {});
            for (const Value value : fields_of(result)) frame.add_argument(value);
            return request;
          })
      .inlined_as(Primitive::CallWithValues);
}

void define_internals(LibraryBuilder& library) {
  library.section(Vocabulary::Internal, "Control");
  library.define("%receive", "A vector of the values in a result, for a receiver of so many.",
                 [](Context& context, Value result, Value count, Text receiver) {
                   const std::span<Value> values =
                       has_kind(result, Kind::Values) ? fields_of(result) : std::span(&result, 1);
                   if (count != Value::fixnum(std::ssize(values))) {
                     const auto wanted = static_cast<std::uint32_t>(count.as_fixnum());
                     complain(context, {.kind = Complaint::Kind::ResultCount,
                                        .who = text_to_utf8(receiver),
                                        .range = {wanted, wanted},
                                        .count = values.size()});
                   }
                   context.charge(values.size());
                   return make_object(context.heap, Kind::Vector, values);
                 });
  library.define("%delay", "A promise of a thunk's result.", [](Context& context, Value thunk) {
    return promise::make(context, promise::delayed, thunk);
  });
  library.define("%delay-force", "A promise of the value of the promise that a thunk gives.",
                 [](Context& context, Value thunk) {
                   return promise::make(context, promise::chained, thunk);
                 });
  library.define("%case-lambda",
                 "A procedure that calls the first closure that takes its arguments.",
                 [](Context& context, Rest<Closure> cases) {
                   return make_object(context.heap, Kind::Cases, cases);
                 });
  library
      .define_constant("%absent", "What an optional parameter holds if its argument is left out.",
                       [] { return Value::undefined(); })
      .inlined_as(Primitive::Literal);
  define_jumps(library);
  define_raising(library);
}

}  // namespace

Value make_values(Context& context, std::span<const Value> values) {
  return values.size() == 1 ? values[0] : make_object(context.heap, Kind::Values, values);
}

bool is_forced(Context& context, Value promise) {
  return payload_of(promise::resolve(context, promise))[promise::State] == promise::done;
}

Request force(Activation& frame, Value promise) {
  if (!has_kind(promise, Kind::Promise)) return Activation::finish(promise);
  frame[0] = promise::resolve(frame.context, promise);
  const Value* fields = payload_of(frame[0]);
  if (fields[promise::State] == promise::done) return Activation::finish(fields[promise::Content]);
  return frame.call(fields[promise::Content], {});
}

// The thunk may have forced this same promise, and then the first value stands. A chained promise
// takes over the one that it got, so that a chain of any length is forced in constant space.
Request resume_force(Activation& frame, Value result) {
  Context& context = frame.context;
  const Value forced = promise::resolve(context, frame[0]);
  const Value state = payload_of(forced)[promise::State];
  if (state == promise::chained && has_kind(result, Kind::Promise)) {
    const Value next = promise::resolve(context, result);
    if (next != forced) {
      promise::set(context, forced, payload_of(next)[promise::State],
                   payload_of(next)[promise::Content]);
      promise::set(context, next, promise::shared, forced);
    }
  } else if (state != promise::done) {
    promise::set(context, forced, promise::done, result);
  }
  return force(frame, forced);
}

void define_control(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Control");
  library.define_higher_order(
      "apply", "Calls a procedure with some arguments and then the elements of a list.",
      [](Activation& frame, Procedure function, Value first, Rest<Value> others) {
        return start_apply(frame, function, first, others);
      });
  define_continuations(library);
  library
      .define_higher_order(
          "force", "The value of a promise, which is computed only the first time.",
          [](Activation& frame, Value promise) { return force(frame, promise); }, resume_force)
      .with_effects();
  library.define("make-promise", "A promise that has this value already.",
                 [](Context& context, Value value) {
                   if (has_kind(value, Kind::Promise)) return value;
                   return promise::make(context, promise::done, value);
                 });
  define_internals(library);
}

}  // namespace pupil
