// Making ports, choosing the current ones, and the printing that only Racket has.
#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/scheme/padding.h"
#include "runtime/builtins/scheme/port_parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/control/extents.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct AnyPort : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a port";
  static bool accepts(Value value) { return is_input_port(value) || is_output_port(value); }
};

struct StringOutput : OutputPort {
  using OutputPort::OutputPort;
  static constexpr std::string_view description = "a port that writes to a string";
  static bool accepts(Value value) {
    return is_output_port(value) && kind_of_port(value) == PortKind::String;
  }
};

Value output_as_string(Context& context, Value port) {
  afford_many(context, output_of(port).size(), sizeof(char32_t), characters_per_unit);
  return make_text(context.heap, output_of(port));
}

template <StandardPort Which, typename Port>
void define_standard_port(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library
      .define(name, help,
              [](const Call& call, std::optional<Port> port) {
                if (!port) return current_port(call.context, Which);
                set_parameter(call.context, call.builtin.value(), *port);
                return Value::void_value();
              })
      .as_parameter()
      .with_effects();
}

enum class Redirection : std::uint8_t { Port };

void define_redirections(LibraryBuilder& library) {
  library.define_higher_order(
      "with-output-to-string", "What a procedure of no arguments prints, as a string.",
      [](Activation& frame, Procedure thunk) {
        frame[Redirection::Port] = make_output_port(frame.context, PortKind::String);
        bind_parameter(frame.context, parameter_for(StandardPort::Output),
                       frame[Redirection::Port]);
        return frame.call(thunk, {});
      },
      [](Activation& frame, Value /*result*/) {
        leave_extent(frame.context);
        return Activation::finish(output_as_string(frame.context, frame[Redirection::Port]));
      });
  library.define_higher_order(
      "call-with-output-string", "What a procedure prints to the port that it is given.",
      [](Activation& frame, UnaryFunction procedure) {
        frame[Redirection::Port] = make_output_port(frame.context, PortKind::String);
        return frame.call(procedure, {frame[Redirection::Port]});
      },
      [](Activation& frame, Value /*result*/) {
        return Activation::finish(output_as_string(frame.context, frame[Redirection::Port]));
      });
  library.define_higher_order(
      "with-input-from-string", "Calls a procedure of no arguments, with a string as its input.",
      [](Activation& frame, String text, Procedure thunk) {
        bind_parameter(frame.context, parameter_for(StandardPort::Input),
                       make_input_port(frame.context, text.characters()));
        return frame.call(thunk, {});
      },
      [](Activation& frame, Value result) {
        leave_extent(frame.context);
        return Activation::finish(result);
      });
  library.define_higher_order(
      "call-with-input-string", "Calls a procedure with a port that reads a string.",
      [](Activation& frame, String text, UnaryFunction procedure) {
        return frame.tail_call(procedure, {make_input_port(frame.context, text.characters())});
      });
}

void define_port_values(LibraryBuilder& library) {
  library.define("port?", "Whether a value is a port.",
                 [](Value value) { return AnyPort::accepts(value); });
  library.define("input-port?", "Whether a value is a port that can be read.",
                 [](Value value) { return is_input_port(value); });
  library.define("output-port?", "Whether a value is a port that can be written to.",
                 [](Value value) { return is_output_port(value); });
  library.define("string-port?", "Whether a port leads to a string.",
                 [](AnyPort port) { return kind_of_port(port) == PortKind::String; });
  library.define("port-closed?", "Whether a port has been closed.",
                 [](AnyPort port) { return is_port_closed(port); });
  library
      .define("close-input-port", "Closes a port.",
              [](Context& context, InputPort port) { close_port(context, port); })
      .with_effects();
  library
      .define("close-output-port", "Closes a port.",
              [](Context& context, OutputPort port) { close_port(context, port); })
      .with_effects();
  library.define(
      "open-input-string", "A port that reads a string.",
      [](Context& context, String text) { return make_input_port(context, text.characters()); });
  library.define("open-output-string", "A port that gathers what is written to it.",
                 [](Context& context) { return make_output_port(context, PortKind::String); });
  library.define("open-output-nowhere", "A port that drops what is written to it.",
                 [](Context& context) { return make_output_port(context, PortKind::Nowhere); });
  library.define(
      "get-output-string", "What a port has gathered.",
      [](Context& context, StringOutput port) { return output_as_string(context, port); });
}

void define_more_printing(LibraryBuilder& library) {
  library
      .define("fprintf", "Like `printf`, to a port.",
              [](const Call& call, OutputPort port, String, Rest<Value>) {
                Formatter formatter(call, Formatter::Extent::Whole);
                formatter.format(1);
                formatter.write_to(port);
              })
      .with_effects();
  library
      .define("display-lines", "`displayln` for each element of a list.",
              [](const Call& call, ProperList lines, std::optional<OutputPort> port,
                 KeywordArgument<"separator", Value> separator) {
                Formatter formatter(call, Formatter::Extent::Whole);
                for (const Value line : lines) {
                  formatter.display(line);
                  separator ? formatter.display(*separator) : formatter.append("\n");
                }
                formatter.write_to(port);
              })
      .with_effects();
}

}  // namespace

void define_racket_ports(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Ports");
  define_port_values(library);
  define_standard_port<StandardPort::Input, InputPort>(
      library, "current-input-port", "A parameter: what is read when no port is given.");
  define_standard_port<StandardPort::Output, OutputPort>(
      library, "current-output-port", "A parameter: where printing goes when no port is given.");
  define_standard_port<StandardPort::Errors, OutputPort>(library, "current-error-port",
                                                         "A parameter: where `eprintf` prints.");
  define_redirections(library);
  define_more_printing(library);
  define_brief_converters(library);
  define_pretty_printing(library);
  define_reading(library);
}

}  // namespace pupil
