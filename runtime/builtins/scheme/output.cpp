#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/scheme/padding.h"
#include "runtime/builtins/scheme/port_parameters.h"
#include "runtime/builtins/shared/bounds.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Manner = void (Formatter::*)(Value);

template <typename Shown, Manner Show, bool EndsLine = false>
void define_printer(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library
      .define(names, help,
              [](const Call& call, Shown value, std::optional<OutputPort> port) {
                Formatter formatter(call, Formatter::Extent::Whole);
                (formatter.*Show)(value);
                if (EndsLine) formatter.append("\n");
                formatter.write_to(port);
              })
      .with_effects();
}

Formatter filled_in(const Call& call, std::size_t position) {
  Formatter formatter(call, Formatter::Extent::Whole);
  formatter.format(position);
  return formatter;
}

// As in Guile, Chez and MIT Scheme, a port or a boolean before the pattern says where to print.
Value format(const Call& call) {
  const Value first = call.arguments[0];
  const bool is_port = is_output_port(first);
  const Formatter formatter =
      filled_in(call, (is_port || first.is_boolean()) && call.arguments.size() > 1 ? 1 : 0);
  if (!is_port && first != Value::boolean(true)) return formatter.to_string();
  formatter.write_to(is_port ? std::optional(first) : std::nullopt);
  return Value::void_value();
}

void define_printing(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Output");
  define_printer<Value, &Formatter::display>(library, "display",
                                             "Prints a value, with strings and characters bare.");
  define_printer<Value, &Formatter::write>(library, "write", "Prints a value as it would be read.");
  define_printer<Value, &Formatter::print>(library, "print",
                                           "Prints a value as the top level does.");
  define_printer<Value, &Formatter::display, true>(library, "displayln",
                                                   "`display`, then `newline`.");
  define_printer<Value, &Formatter::write, true>(library, "writeln write-line pretty-write",
                                                 "`write`, then `newline`.");
  define_printer<Value, &Formatter::print, true>(library, "println pretty-print pp",
                                                 "`print`, then `newline`.");
  define_printer<String, &Formatter::display>(library, "write-string",
                                              "Prints a string's characters.");
  define_printer<Character, &Formatter::display>(library, "write-char", "Prints one character.");
  library
      .define("newline", "Ends the line.",
              [](const Call& call, std::optional<OutputPort> port) {
                write_to(call.context, call.builtin.name, port, {"\n", {}});
              })
      .with_effects();
  library.define("flush-output", "Does nothing. It is here for programs that call it.",
                 [](std::optional<OutputPort>) {});
  library
      .define(
          "printf", "Prints a pattern, with values for its directives: see `format`.",
          [](const Call& call, String, Rest<Value>) { filled_in(call, 0).write_to(std::nullopt); })
      .with_effects();
  library
      .define("eprintf", "Like `printf`, to standard error.",
              [](const Call& call, String, Rest<Value>) {
                write_to(call.context, call.builtin.name, std::nullopt, filled_in(call, 0).result(),
                         StandardPort::Errors);
              })
      .with_effects();
  library
      .define("format",
              "Fills in `~a`, `~s`, `~v`, `~e`, `~c`, `~b`, `~o`, `~d`, `~x`, `~n`, `~%` and `~~`. "
              "After a leading `#t`, it prints.",
              [](const Call& call, Value, Rest<Value>) { return format(call); })
      .with_effects();
  define_converters(library);
}

}  // namespace

void define_scheme_output(LibraryBuilder& library) { define_printing(library); }

}  // namespace pupil
