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

}  // namespace

void define_scheme_output(LibraryBuilder& library) { define_printing(library); }

}  // namespace pupil
