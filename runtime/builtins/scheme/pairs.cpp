#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/builtins/shared/parameters.h"

namespace pupil {
namespace {

// The letters of a name such as `cadr` are the steps, from the right.
Value follow_name(const Call& call) {
  const std::string_view name = call.builtin.name;
  Value value = call.arguments[0];
  for (std::size_t i = name.size() - 2; i > 0; --i) {
    if (!value.is_pair()) {
      const std::string done(name.substr(i + 1));
      call.reject(0, done == "r" ? "a pair" : "a pair whose c" + done + " is a pair");
    }
    value = name[i] == 'a' ? value.car() : value.cdr();
  }
  return value;
}

struct Accessor {
  std::string_view name;
  Primitive primitive = Primitive::None;
};

// clang-format off
constexpr auto accessors = std::to_array<Accessor>({
    {"caar", Primitive::Caar}, {"cadr", Primitive::Cadr},
    {"cdar", Primitive::Cdar}, {"cddr", Primitive::Cddr},
    {"caaar"}, {"caadr"}, {"cadar"}, {"caddr", Primitive::Caddr},
    {"cdaar"}, {"cdadr"}, {"cddar"}, {"cdddr"},
    {"caaaar"}, {"caaadr"}, {"caadar"}, {"caaddr"},
    {"cadaar"}, {"cadadr"}, {"caddar"}, {"cadddr", Primitive::Cadddr},
    {"cdaaar"}, {"cdaadr"}, {"cdadar"}, {"cdaddr"},
    {"cddaar"}, {"cddadr"}, {"cdddar"}, {"cddddr"},
});
// clang-format on

template <std::size_t Index>
LibraryBuilder::Declared define_position(LibraryBuilder& library, std::string_view name) {
  return library.define(name, "The element of a list that the name says.",
                        [](const Call& call, List) { return element_at(call, Index); });
}

void define_pair_parts(LibraryBuilder& library) {
  library
      .define("car mcar", "The first part of a pair.", [](Pair pair) { return pair.value.car(); })
      .inlined_as(Primitive::Car);
  library
      .define("cdr mcdr", "The second part of a pair.", [](Pair pair) { return pair.value.cdr(); })
      .inlined_as(Primitive::Cdr);
  for (const Accessor& accessor : accessors) {
    library
        .define(accessor.name, "Takes a `car` for each a and a `cdr` for each d, from the right.",
                [](const Call& call, Pair) { return follow_name(call); })
        .inlined_as(accessor.primitive);
  }
  library
      .define("set-car! set-mcar!", "Changes the first part of a pair.",
              [](Context& context, Pair pair, Value value) {
                context.heap.store(pair.value.car(), value);
              })
      .inlined_as(Primitive::SetCar)
      .with_effects();
  library
      .define("set-cdr! set-mcdr!", "Changes the second part of a pair.",
              [](Context& context, Pair pair, Value value) {
                context.heap.store(pair.value.cdr(), value);
              })
      .inlined_as(Primitive::SetCdr)
      .with_effects();
}

void define_positions(LibraryBuilder& library) {
  library
      .define("rest", "A list without its first element.",
              [](NonEmptyList list) { return list.value.cdr(); })
      .inlined_as(Primitive::Cdr);
  define_position<0>(library, "first").inlined_as(Primitive::Car);
  define_position<1>(library, "second").inlined_as(Primitive::Cadr);
  define_position<2>(library, "third").inlined_as(Primitive::Caddr);
  define_position<3>(library, "fourth").inlined_as(Primitive::Cadddr);
  define_position<4>(library, "fifth");
  define_position<5>(library, "sixth");
  define_position<6>(library, "seventh");
  define_position<7>(library, "eighth");
  define_position<8>(library, "ninth");
  define_position<9>(library, "tenth");
}

}  // namespace

void define_scheme_pairs(LibraryBuilder& library) {
  library.section(Vocabulary::Scheme, "Pairs");
  library
      .define(
          "cons mcons", "Makes a pair.",
          [](Context& context, Value car, Value cdr) { return make_pair(context.heap, car, cdr); })
      .inlined_as(Primitive::Cons);
  library.define_constant("null empty nil", "The empty list.", [] { return Value::null(); });
  library
      .define("pair? cons? mpair?", "Whether a value is a pair.",
              [](Value value) { return value.is_pair(); })
      .inlined_as(Primitive::IsPair);
  library
      .define("null? empty?", "Whether a value is the empty list.",
              [](Value value) { return value.is_null(); })
      .inlined_as(Primitive::IsNull);
  // The Little Schemer's meaning, which leaves out the empty list.
  library.define("atom?", "Whether a value is neither a pair nor the empty list.",
                 [](Value value) { return !List::accepts(value); });
  define_pair_parts(library);
  define_positions(library);
}

}  // namespace pupil
