// Racket's exceptions and R7RS's, beyond the `error` and `raise` of runtime/builtins/scheme.
#include "runtime/control/exceptions.h"

#include <forward_list>

#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/structures.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using ErrorObject = Instance<exn::any, "an error object">;

std::string brief(Value text) { return to_utf8(text_of(text).substr(0, limits::shown_value)); }

std::string source_name(const Context& context, Value who) {
  return std::string(context.symbols.name(who).substr(0, limits::shown_value)) + ": ";
}

// The text and the irritants of the call of `error` that an exception came from, if it did.
std::span<const Value> error_call_of(ErrorObject error) {
  const Value marks = error[exn::Marks];
  return is_instance(marks, exn::marks) ? structure_fields(marks) : std::span<Value>();
}

Request install_handler(Activation& frame, Value handler, Value thunk, bool raises_result) {
  enter_extent(frame.context, Extent::Role::Handler, handler, Value::boolean(raises_result));
  return frame.call(thunk, {});
}

Request remove_handler(Activation& frame, Value result) {
  leave_extent(frame.context);
  return Activation::finish(result);
}

// The arguments from the third on are strings and values in turn, or start with a value.
[[noreturn]] void raise_with_details(const Call& call, bool is_labelled) {
  const Builtin::Arguments arguments = call.arguments;
  std::string message = source_name(call.context, arguments[0]);
  if (is_labelled) message += brief(arguments[1]);
  for (std::size_t i = is_labelled ? 2 : 1; i < arguments.size(); i += 2) {
    if (!is_text(arguments[i])) call.reject(i, "a string");
    if (i + 1 == arguments.size()) call.fail("missing value after field string");
    message += is_labelled ? "\n  " + brief(arguments[i]) + ": " : brief(arguments[i]);
    message += show(call.context, arguments[i + 1]);
    call.context.charge(limits::shown_value / 16);
  }
  throw_exception(exn::contract, std::move(message));
}

[[noreturn]] void raise_range_error(const Call& call) {
  const auto shown = [&](std::size_t index) { return show(call.context, call.arguments[index]); };
  const std::string noun = brief(call.arguments[1]);
  const std::string index = brief(call.arguments[2]) + "index";
  const bool is_empty = call.arguments[6].as_fixnum() < call.arguments[5].as_fixnum();
  std::string message = source_name(call.context, call.arguments[0]) + index + " is out of range";
  if (is_empty) message += " for empty " + noun;
  message += "\n  " + index + ": " + shown(3);
  if (!is_empty) {
    message += "\n  valid range: [" + shown(5) + ", " + shown(6) + "]\n  " + noun + ": " + shown(4);
  }
  throw_exception(exn::contract, std::move(message));
}

[[noreturn]] void raise_syntax_error(Context& context, Value who, Value text,
                                     std::optional<Value> form) {
  std::string message = (who.is_symbol() ? source_name(context, who) : "?: ") + brief(text);
  if (form && !form->is_false()) {
    RichText written;
    print_bounded(context, *form, {PrintMode::Write}, written);
    message += "\n  in: " + written.text;
  }
  throw_exception(exn::syntax, std::move(message));
}

void define_raisers(LibraryBuilder& library) {
  library
      .define("raise-arguments-error",
              "Raises a contract error with a message and labelled values.",
              [](const Call& call, Symbol, String, Rest<Value>) { raise_with_details(call, true); })
      .with_effects();
  library
      .define("raise-mismatch-error", "Raises a contract error with messages and values in turn.",
              [](const Call& call, Symbol, String, Value, Rest<Value>) {
                raise_with_details(call, false);
              })
      .with_effects();
  library
      .define("raise-result-error", "Like `raise-argument-error`, for a result.",
              [](Context& context, Symbol who, String needed, Value result) {
                throw_exception(exn::contract,
                                source_name(context, who) + "contract violation\n  expected: " +
                                    brief(needed) + "\n  result: " + show(context, result));
              })
      .with_effects();
  library
      .define("raise-type-error", "An older form of `raise-argument-error`.",
              [](Context& context, Symbol who, String needed, Value given) {
                throw_exception(exn::contract, source_name(context, who) +
                                                   "expected argument of type <" + brief(needed) +
                                                   ">; given: " + show(context, given));
              })
      .with_effects();
  library
      .define("raise-range-error", "Raises a contract error for an index outside two bounds.",
              [](const Call& call, Symbol, String, String, ExactInteger, Value, ExactInteger,
                 ExactInteger, std::optional<Value>) { raise_range_error(call); })
      .with_effects();
  library
      .define("raise-arity-error",
              "Raises the error for a call with the wrong number of arguments.",
              [](Context& context, Symbol who, Natural count, Rest<Value> arguments) {
                const auto wanted = static_cast<std::uint32_t>(count.count());
                complain(context, {.kind = Complaint::Kind::ArgumentCount,
                                   .who = std::string(context.symbols.name(who)),
                                   .range = {wanted, wanted},
                                   .count = arguments.size()});
              })
      .with_effects();
  library
      .define("raise-syntax-error", "Raises an `exn:fail:syntax` with a name and a message.",
              [](Context& context, Value who, String text, std::optional<Value> form) {
                raise_syntax_error(context, who, text, form);
              })
      .with_effects();
}

void define_handlers(LibraryBuilder& library) {
  library
      .define_higher_order(
          "with-exception-handler",
          "Calls a thunk, with a handler to call where a value is raised.",
          [](Activation& frame, UnaryFunction handler, Thunk thunk) {
            return install_handler(frame, handler, thunk, false);
          },
          remove_handler)
      .with_effects();
  library
      .define_higher_order(
          "call-with-exception-handler",
          "The same, but what the handler returns is raised to the next one.",
          [](Activation& frame, UnaryFunction handler, Thunk thunk) {
            return install_handler(frame, handler, thunk, true);
          },
          remove_handler)
      .with_effects();
  library
      .define_higher_order(
          "raise-continuable", "Calls the current handler with a value, and gives its result.",
          [](Activation& frame, Value value) {
            const Builtin& raise = Library::instance().get(Vocabulary::Internal, "%raise");
            return frame.tail_call(raise.value(), {value, Value::boolean(true)});
          })
      .with_effects();
}

void define_error_objects(LibraryBuilder& library) {
  library.define("error-object? error? condition?", "Whether a value is an exception.",
                 [](Value value) { return ErrorObject::accepts(value); });
  library.define("error-object-message condition-message error-message",
                 "The message that `error` was given, without its irritants.",
                 [](ErrorObject error) -> Value {
                   const std::span<const Value> call = error_call_of(error);
                   return !call.empty() && is_text(call[0]) ? call[0] : error[exn::Message];
                 });
  library.define("error-object-irritants condition-irritants error-irritants",
                 "A list of the values that `error` was given after its message.",
                 [](ErrorObject error) {
                   return error_call_of(error).empty() ? Value::null() : error_call_of(error)[1];
                 });
  library.define("condition/report-string", "The whole message of an exception.",
                 [](ErrorObject error) -> Value { return error[exn::Message]; });
  library.define("read-error?", "Whether a value is an `exn:fail:read`.",
                 [](Value value) { return is_instance(value, exn::read); });
  library.define("file-error?", "Whether a value is an `exn:fail:filesystem`.",
                 [](Value value) { return is_instance(value, exn::filesystem); });
}

}  // namespace

void define_exceptions(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Exceptions");
  static std::forward_list<std::string> constructors;
  for (const StructureType* type : exn::types) {
    const std::string name(type->name);
    define_structure(library, *type, constructors.emplace_front(name + " make-" + name));
  }
  library.define("current-continuation-marks", "What the constructor of an exception takes second.",
                 [](Context& context) { return make_structure(context.heap, exn::marks, {}); });
  library.define("continuation-mark-set?", "Whether a value is what that gives.",
                 [](Value value) { return is_instance(value, exn::marks); });
  define_raisers(library);
  define_handlers(library);
  define_error_objects(library);
}

}  // namespace pupil
