// A program's own parameter is the built-in %parameter, bound to a Box of its outermost value and
// to its guard.
#include "runtime/builtins/shared/parameters.h"

#include "runtime/builtins/racket/control/control.h"
#include "runtime/control/extents.h"

namespace pupil {
namespace {

// What stands for a parameter in the chain of extents.
std::optional<Value> parameter_key(Value value) {
  const bool is_bound = has_kind(value, Kind::Bound) && fields_of(value).size() > 1;
  const Value builtin = is_bound ? fields_of(value)[0] : value;
  if (!builtin.is_builtin() || !builtin_of(builtin).is_parameter) return std::nullopt;
  if (is_bound != (builtin_of(builtin).name == "%parameter")) return std::nullopt;
  return is_bound ? fields_of(value)[1] : value;
}

Request use_parameter(Activation& frame, Value key, Value guard, std::optional<Value> value) {
  if (!value) {
    return Activation::finish(parameter_value(frame.context, key).value_or(Value::void_value()));
  }
  frame[0] = key;
  if (!guard.is_false()) return frame.call(guard, {*value});
  return frame.builtin.resume(frame, *value);
}

Request finish_setting(Activation& frame, Value value) {
  set_parameter(frame.context, frame[0], value);
  return Activation::finish(Value::void_value());
}

// Pending is a list of parameters and their values, in turn.
enum class Parameterize : std::uint8_t { Pending, Body, Entered };

// Each parameter gets a new place, and is then called with its value, which it checks and stores.
Request resume_parameterize(Activation& frame, Value result) {
  Context& context = frame.context;
  if (const Value pending = frame[Parameterize::Pending]; pending.is_pair()) {
    const Value key = *parameter_key(pending.car());
    frame[Parameterize::Pending] = pending.cdr().cdr();
    bind_parameter(context, key, has_kind(key, Kind::Box) ? *payload_of(key) : Value::undefined());
    return frame.call(pending.car(), {pending.cdr().car()});
  }
  if (!frame[Parameterize::Body].is_false()) {
    return frame.call(std::exchange(frame[Parameterize::Body], Value::boolean(false)), {});
  }
  for (std::int64_t i = frame[Parameterize::Entered].as_fixnum(); i > 0; --i) leave_extent(context);
  return Activation::finish(result);
}

Request start_parameterize(Activation& frame, std::span<const Value> arguments) {
  if (arguments.size() % 2 == 0) complain("parameterize", "needed a body");
  const std::span<const Value> settings = arguments.first(arguments.size() - 1);
  for (std::size_t i = 0; i < settings.size(); i += 2) {
    if (!parameter_key(settings[i]))
      reject(frame.context, "parameterize", "a parameter", settings[i]);
  }
  frame[Parameterize::Pending] = make_list(frame.context.heap, settings);
  frame[Parameterize::Body] = arguments.back();
  frame[Parameterize::Entered] = Value::fixnum(std::ssize(settings) / 2);
  return resume_parameterize(frame, Value::void_value());
}

}  // namespace

Value make_parameter(Context& context, Value value, Value guard) {
  const Value builtin = Library::instance().get(Vocabulary::Racket, "%parameter").value();
  const Value box = make_object(context.heap, Kind::Box, {value});
  return make_object(context.heap, Kind::Bound, {builtin, box, guard});
}

void define_parameter_maker(LibraryBuilder& library) {
  library.define(
      "make-parameter",
      "A procedure that gives or sets a value, which `parameterize` changes for a while. "
      "In a Racket file the guard does not see the first value.",
      [](const Call& call, Value value, std::optional<Value> guard, std::optional<Symbol>) {
        if (guard && !guard->is_false() && !is_function(*guard)) call.reject(1, "a procedure");
        return make_parameter(call.context, value, guard.value_or(Value::boolean(false)));
      });
}

void define_parameters(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Parameters");
  library.define("parameter?", "Whether a value is a parameter.",
                 [](Value value) { return parameter_key(value).has_value(); });
  library
      .define_higher_order(
          "%parameter", "What calling a parameter does.",
          [](Activation& frame, Value key, Value guard, std::optional<Value> value) {
            return use_parameter(frame, key, guard, value);
          },
          finish_setting)
      .as_parameter();
  library
      .define_higher_order(
          "%parameterize", "Takes parameters and their values in turn, and then a thunk to call.",
          [](Activation& frame, Rest<Value> arguments) {
            return start_parameterize(frame, arguments);
          },
          resume_parameterize)
      .with_effects();
}

}  // namespace pupil
