#include <chrono>
#include <functional>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

struct Prefix : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a string or a symbol";
  static bool accepts(Value value) { return is_text(value) || value.is_symbol(); }
};

std::string_view name_of_symbol(Context& context, Value symbol) {
  const std::string_view name = context.symbols.name(symbol);
  context.charge(name.size() / 4);
  return name;
}

Value fresh_symbol(Context& context, std::optional<Prefix> prefix) {
  std::string name = "g";
  if (prefix)
    name = is_text(*prefix) ? encode_text(context, *prefix) : name_of_symbol(context, *prefix);
  return context.symbols.make_unique(name + std::to_string(context.symbols.size()));
}

bool all_identical(Builtin::Arguments values) {
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end();
}

template <typename Unit>
std::int64_t clock_reading() {
  return std::chrono::duration_cast<Unit>(std::chrono::system_clock::now().time_since_epoch())
      .count();
}

void define_equivalences(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Booleans and equality");
  library
      .define("eq?", "Whether two values are the very same.",
              [](Value left, Value right) { return left == right; })
      .inlined_as(Primitive::Eq);
  library
      .define("eqv?", "Like `eq?`, but numbers compare by value and exactness.",
              [](Context& context, Value left, Value right) { return eqv(context, left, right); })
      .inlined_as(Primitive::Eqv);
  library
      .define("equal?", "Like `eqv?`, but pairs, vectors, boxes and strings compare by content.",
              [](Context& context, Value left, Value right) { return equal(context, left, right); })
      .inlined_as(Primitive::Equal);
  library.define_constant("true", "`#t`.", [] { return true; });
  library.define_constant("false", "`#f`.", [] { return false; });
  library
      .define("not false?", "Whether a value is `#f`.",
              [](Value value) { return value.is_false(); })
      .inlined_as(Primitive::Not);
  library.define("boolean?", "Whether a value is `#t` or `#f`.",
                 [](Value value) { return value.is_boolean(); });
  library.define("boolean=?", "Whether the booleans are the same.",
                 [](const Call& call, Boolean, Boolean, Rest<Boolean>) {
                   return all_identical(call.arguments);
                 });
  library.define("procedure?", "Whether a value can be called.",
                 [](Value value) { return is_function(value); });
  library.define("void", "Ignores its arguments, and gives the value that prints as nothing.",
                 [](Rest<Value>) {});
  library.define("void?", "Whether a value is what `void` gives.",
                 [](Value value) { return value.is_void(); });
}

void define_symbols(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Symbols");
  library
      .define("symbol?", "Whether a value is a symbol.",
              [](Value value) { return value.is_symbol(); })
      .inlined_as(Primitive::IsSymbol);
  library.define(
      "symbol=?", "Whether the symbols are the same.",
      [](const Call& call, Symbol, Symbol, Rest<Symbol>) { return all_identical(call.arguments); });
  library.define("symbol<?", "Whether the first symbol's name comes before the second's.",
                 [](Context& context, Symbol left, Symbol right) {
                   return name_of_symbol(context, left) < name_of_symbol(context, right);
                 });
  library.define("symbol->string", "A symbol's name.", [](Context& context, Symbol symbol) {
    return make_text(context.heap, name_of_symbol(context, symbol));
  });
  library.define("string->symbol", "The symbol with a name.", [](Context& context, String name) {
    return context.symbols.intern(encode_text(context, name));
  });
  library.define("symbol-append", "The symbol whose name joins theirs.",
                 [](Context& context, Rest<Symbol> symbols) {
                   std::string name;
                   for (const Value symbol : symbols) {
                     name += name_of_symbol(context, symbol);
                     context.heap.require(2 * name.size());
                   }
                   return context.symbols.intern(name);
                 });
  library
      .define("gensym generate-uninterned-symbol", "A symbol that differs from every other.",
              [](Context& context, std::optional<Prefix> prefix) {
                return fresh_symbol(context, prefix);
              })
      .with_effects();
}

void define_clocks(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Time");
  library
      .define("runtime", "The time in microseconds.",
              [] { return clock_reading<std::chrono::microseconds>(); })
      .with_effects();
  library
      .define("current-milliseconds real-time", "The time in milliseconds.",
              [] { return clock_reading<std::chrono::milliseconds>(); })
      .with_effects();
  library
      .define("current-inexact-milliseconds", "The time in milliseconds, with a fraction.",
              [](Context& context) {
                const auto microseconds = clock_reading<std::chrono::microseconds>();
                return make_float(context.heap, static_cast<double>(microseconds) / 1000);
              })
      .with_effects();
  library
      .define("current-seconds", "The time in seconds since 1970.",
              [] { return clock_reading<std::chrono::seconds>(); })
      .with_effects();
}

}  // namespace

void define_scheme_values(LibraryBuilder& library) {
  define_equivalences(library);
  define_symbols(library);
  define_clocks(library);
}

}  // namespace pupil
