#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/scheme/formatter.h"
#include "runtime/builtins/shared/bounds.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Manner = void (Formatter::*)(Value);

template <typename Shown, Manner Show, bool EndsLine = false>
void define_printer(LibraryBuilder& library, std::string_view names, std::string_view help) {
  library
      .define(names, help,
              [](const Call& call, Shown value) {
                Formatter formatter(call, Formatter::Extent::Whole);
                (formatter.*Show)(value);
                if (EndsLine) formatter.append("\n");
                call.context.write(formatter.result());
              })
      .with_effects();
}

Value to_string(const Call& call, const Formatter& formatter) {
  const std::string& text = formatter.result().text;
  afford_many(call.context, text.size(), sizeof(char32_t), 4);
  return make_text(call.heap(), text);
}

template <Manner Show, bool Spaced>
void define_converter(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](const Call& call, Rest<Value> values) {
    Formatter formatter(call, Formatter::Extent::Whole);
    for (const Value& value : values) {
      if (Spaced && &value != values.data()) formatter.append(" ");
      (formatter.*Show)(value);
    }
    return to_string(call, formatter);
  });
}

Formatter filled_in(const Call& call, std::size_t position) {
  Formatter formatter(call, Formatter::Extent::Whole);
  formatter.format(position);
  return formatter;
}

// A boolean before the pattern says whether to print, as in Guile, Chez and MIT Scheme.
Value format(const Call& call) {
  const Value first = call.arguments[0];
  const Formatter formatter =
      filled_in(call, first.is_boolean() && call.arguments.size() > 1 ? 1 : 0);
  if (first != Value::boolean(true)) return to_string(call, formatter);
  call.context.write(formatter.result());
  return Value::void_value();
}

bool is_pattern_for(Context& context, Value value, std::size_t count) {
  if (!is_text(value)) return false;
  context.charge(text_of(value).size() / 4);
  return Formatter::count_directives(text_of(value)) == count;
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
    throw Error(message.result().text);
  }
  const Builtin::Arguments parts = arguments.subspan(names_source ? 1 : 0);
  if (!is_text(parts[0])) message.append("error: ");
  message.display(parts[0]);
  for (const Value irritant : parts.subspan(1)) {
    message.append(" ");
    message.print(irritant);
  }
  throw Error(message.result().text);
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
  library.define("newline", "Ends the line.", [](Context& context) { context.write("\n"); })
      .with_effects();
  library.define("flush-output", "Does nothing. It is here for programs that call it.", [] {});
  library
      .define("printf", "Prints a pattern, with values for its directives: see `format`.",
              [](const Call& call, String, Rest<Value>) {
                call.context.write(filled_in(call, 0).result());
              })
      .with_effects();
  library
      .define("eprintf", "Like `printf`, to standard error.",
              [](const Call& call, String, Rest<Value>) {
                call.context.write_notice(filled_in(call, 0).result().text);
              })
      .with_effects();
  library
      .define("format",
              "Fills in `~a`, `~s`, `~v`, `~e`, `~c`, `~b`, `~o`, `~d`, `~x`, `~n`, `~%` and `~~`. "
              "After a leading `#t`, it prints.",
              [](const Call& call, Value, Rest<Value>) { return format(call); })
      .with_effects();
  define_converter<&Formatter::display, false>(library, "~a",
                                               "What `display` prints, as a string.");
  define_converter<&Formatter::write, true>(library, "~s", "What `write` prints, as a string.");
  define_converter<&Formatter::print, true>(library, "~v", "What `print` prints, as a string.");
}

void define_errors(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Errors");
  library
      .define("error errorf assertion-violation raise-user-error",
              "Stops with a message: `(error \"text\" value ...)` or `(error 'who \"pattern\" "
              "value ...)`.",
              [](const Call& call, Value, Rest<Value>) { raise_error(call); })
      .with_effects();
  library
      .define("raise-argument-error", "Stops, saying who needed what and received which value.",
              [](Context& context, Symbol who, String needed, Value received) {
                const std::string name(context.symbols.name(who).substr(0, limits::shown_value));
                reject(context, name, to_utf8(needed.characters().substr(0, limits::shown_value)),
                       received);
              })
      .with_effects();
  library
      .define("raise", "Stops, showing a value. Nothing can catch it.",
              [](Context& context, Value value) {
                throw Error("uncaught exception: " + show(context, value));
              })
      .with_effects();
  library
      .define("assert", "Stops if a value is `#f`.",
              [](const Call& call, Value holds, Rest<Value>) {
                if (holds.is_false()) call.fail("the assertion does not hold");
              })
      .with_effects();
}

}  // namespace

void define_scheme_output(LibraryBuilder& library) {
  define_printing(library);
  define_errors(library);
}

}  // namespace pupil
