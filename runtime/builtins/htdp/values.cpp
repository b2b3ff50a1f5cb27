#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/htdp/comparison.h"
#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/htdp/posn.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/structures.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

struct AnyImage : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "an image";
  static bool accepts(Value value) { return is_picture(value); }
};

// A leading symbol names the source. Strings appear as they are, and other values as they print.
[[noreturn]] void signal_error(Context& context, std::span<const Value> parts) {
  std::string message;
  if (!parts.empty() && parts[0].is_symbol()) {
    message.append(context.symbols.name(parts[0])).append(": ");
    parts = parts.subspan(1);
  }
  for (const Value part : parts) {
    if (message.size() > 2 * limits::shown_value) break;
    message += is_text(part) ? to_utf8(text_of(part).substr(0, 2 * limits::shown_value))
                             : show_in_message(context, part);
  }
  throw Error(message);
}

template <std::size_t Field>
void define_posn_setter(LibraryBuilder& library, std::string_view name) {
  library
      .define(name, "Changes that field of a posn.",
              [](Context& context, Value posn, Value value) {
                if (!is_instance(posn, posn_type)) {
                  reject_instance(context, posn_type, Field, true, posn);
                }
                context.heap.store(structure_fields(posn)[Field], value);
              })
      .with_effects();
}

}  // namespace

void define_htdp_values(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Values");
  library.define("not", "The opposite of a boolean.", [](Boolean b) { return b.value.is_false(); })
      .inlined_as(Primitive::BooleanNot);
  library.define("boolean->string", "`\"#true\"` or `\"#false\"`.",
                 [](Context& context, Boolean b) {
                   return make_text(context.heap, b.value.is_false() ? "#false" : "#true");
                 });
  library.define("equal~?", "Like `equal?`, but numbers may differ by the third argument.",
                 [](Context& context, Value left, Value right, NonNegative tolerance) {
                   return compare_data(context, left, right, tolerance.value);
                 });
  library.define("struct?", "Whether a value is a structure.", [](Value value) {
    return is_structure(value) || is_picture(value) || has_kind(value, Kind::Box) ||
           has_kind(value, Kind::Promise);
  });
  library.define("image?", "Whether a value is an image.",
                 [](Value value) { return is_picture(value); });
  library.define(
      "image=?", "Whether two images look the same.",
      [](Context& context, AnyImage left, AnyImage right) { return equal(context, left, right); });
  library.define_constant("eof", "The end of a file.", [] { return Value::eof(); });
  library.define("eof-object?", "Whether a value is `eof`.",
                 [](Value value) { return value == Value::eof(); });
  library
      .define("error", "Stops with a message made of the values. A first symbol names its source.",
              [](Context& context, Rest<Value> parts) { signal_error(context, parts); })
      .with_effects();
  define_structure(library, posn_type, "make-posn");
  define_posn_setter<0>(library, "set-posn-x!");
  define_posn_setter<1>(library, "set-posn-y!");
}

void define_htdp(LibraryBuilder& library) {
  define_htdp_values(library);
  define_htdp_numbers(library);
  define_htdp_lists(library);
  define_htdp_strings(library);
  define_htdp_functions(library);
  define_htdp_forms(library);
  define_htdp_signatures(library);
}

}  // namespace pupil
