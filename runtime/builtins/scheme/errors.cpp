// The built-ins that signal errors, and R7RS's parameters.
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/exceptions.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

bool is_pattern_for(Context& context, Value value, std::size_t count) {
  if (!is_text(value)) return false;
  context.charge(text_of(value).size() / 4);
  return Formatter::count_directives(text_of(value)) == count;
}

[[noreturn]] void throw_message(const Call& call, const Formatter& message, Value text,
                                Builtin::Arguments irritants) {
  Error error(message.result().text);
  error.complaint = std::make_shared<const Complaint>(
      Complaint{.kind = Complaint::Kind::ErrorCall,
                .received = text,
                .arguments = {irritants.begin(), irritants.end()}});
  if (call.builtin.name == "raise-user-error") error.exception = &exn::user;
  throw error;
}

// Takes Racket's (error 'who "pattern" value ...), SICP's (error "message" irritant ...) and
// R6RS's (error 'who "message" irritant ...), where #f stands for nobody.
[[noreturn]] void raise_error(const Call& call) {
  const Builtin::Arguments arguments = call.arguments;
  Formatter message(call, Formatter::Extent::Brief);
  const bool names_source = arguments.size() > 1 && is_text(arguments[1]) &&
                            (arguments[0].is_symbol() || arguments[0].is_false());
  if (names_source && arguments[0].is_symbol()) {
    message.display(arguments[0]);
    message.append(": ");
  }
  if (names_source && is_pattern_for(call.context, arguments[1], arguments.size() - 2)) {
    message.format(1);
    throw_message(call, message, Value::boolean(false), {});
  }
  const Builtin::Arguments parts = arguments.subspan(names_source ? 1 : 0);
  if (!is_text(parts[0])) message.append("error: ");
  message.display(parts[0]);
  for (const Value irritant : parts.subspan(1)) {
    message.append(" ");
    message.print(irritant);
  }
  throw_message(call, message, parts[0], parts.subspan(1));
}

// Takes a value, or its position and then all the arguments.
[[noreturn]] void raise_argument_error(const Call& call) {
  const Builtin::Arguments arguments = call.arguments;
  const std::string who(call.context.symbols.name(arguments[0]).substr(0, limits::shown_value));
  const std::string needed = to_utf8(text_of(arguments[1]).substr(0, limits::shown_value));
  Complaint complaint = {
      .kind = Complaint::Kind::Received, .who = who, .needed = needed, .received = arguments[2]};
  if (arguments.size() > 3) {
    const auto position = static_cast<std::size_t>(arguments[2].as_fixnum());
    if (!arguments[2].is_fixnum() || position >= arguments.size() - 3) {
      call.reject(2, "the position of one of the values that follow");
    }
    complaint = wrong_argument(who, needed, position, arguments.subspan(3));
  }
  complaint.is_verbatim = true;
  complain(call.context, std::move(complaint));
}

}  // namespace

void define_scheme_errors(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Errors");
  library
      .define("error errorf assertion-violation raise-user-error",
              "Raises an exception with a message: `(error \"text\" value ...)` or `(error 'who "
              "\"pattern\" "
              "value ...)`.",
              [](const Call& call, Value, Rest<Value>) { raise_error(call); })
      .with_effects();
  library
      .define(
          "raise-argument-error",
          "Raises an exception that says who needed what, and received which value.",
          [](const Call& call, Symbol, String, Value, Rest<Value>) { raise_argument_error(call); })
      .with_effects();
  library
      .define("raise", "Passes any value to the nearest handler, or else stops and shows it.",
              [](Context& context, Value value, std::optional<Value> /*barrier*/) {
                raise_value(context, value);
              })
      .with_effects();
  library
      .define("assert", "Raises an exception if a value is `#f`.",
              [](const Call& call, Value holds, Rest<Value>) {
                if (holds.is_false()) call.fail("the assertion does not hold");
              })
      .with_effects();

  library.section(Vocabulary::Scheme, "Parameters");
  library.define_higher_order(
      "make-parameter",
      "A procedure that gives a value, which `parameterize` changes for a while. A converter may "
      "follow.",
      [](Activation& frame, Value value, std::optional<Procedure> converter) {
        frame[0] = converter ? converter->value : Value::boolean(false);
        return converter ? frame.call(*converter, {value}) : frame.builtin.resume(frame, value);
      },
      [](Activation& frame, Value value) {
        return Activation::finish(make_parameter(frame.context, value, frame[0]));
      });
}

}  // namespace pupil
