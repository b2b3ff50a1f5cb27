// A colour is a list of percentages: red, green, blue, and perhaps opacity.
#include <array>
#include <cmath>

#include "image/named_colours.h"
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/csc104/picture_parameters.h"
#include "runtime/numbers/arithmetic.h"

namespace pupil {
namespace {

constexpr std::size_t opacity_index = 3;

// Multiplying by the double 2.55 is what the original does. It makes 50 into 127, not 128.
std::uint8_t to_byte(Value percentage) {
  return static_cast<std::uint8_t>(std::nearbyint(to_double(percentage) * 2.55));
}

// Exact, and rounded to one decimal. No byte falls halfway.
Value to_percentage(Context& context, std::uint8_t byte) {
  return make_fraction(context, (byte * 1000 + 127) / 255, 10);
}

struct Components {
  explicit Components(Value colour) {
    for (; colour.is_pair(); colour = colour.cdr()) values[count++] = colour.car();
  }

  std::array<Value, 4> values;
  std::size_t count = 0;
};

template <std::size_t Index>
constexpr auto component = [](const Call& call, Colour colour, std::optional<Percentage> amount) {
  Components parts(colour);
  if (!amount) {
    if (Index >= parts.count) call.reject(0, "a colour with four components");
    return parts.values[Index];
  }
  parts.values[Index] = *amount;
  return make_list(call.heap(), std::span(parts.values).first(std::max(parts.count, Index + 1)));
};

// "color:NAME colour:NAME" for each colour, spelled out by the compiler to keep start-up quick.
struct ConstantNames {
  std::array<char, 60> letters{};
  std::size_t size = 0;
};

constexpr auto constant_names = [] {
  std::array<ConstantNames, image::named_colours.size()> all{};
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::string_view name = image::named_colours[i].name;
    for (const std::string_view piece : {std::string_view("color:"), name, {" colour:"}, name}) {
      for (const char letter : piece) all[i].letters.at(all[i].size++) = letter;
    }
  }
  return all;
}();

Value named_colour(Context& context, const Builtin& builtin, Builtin::Arguments /*arguments*/) {
  const std::string_view name = builtin.name.substr(builtin.name.find(':') + 1);
  const auto* const found =
      std::find_if(image::named_colours.begin(), image::named_colours.end(),
                   [&](const image::NamedColour& known) { return known.name == name; });
  return make_colour(context, found->colour, found->colour.alpha != 255);
}

}  // namespace

bool Percentage::accepts(Context& context, Value value) {
  if (value.is_fixnum()) return value.as_fixnum() >= 0 && value.as_fixnum() <= 100;
  return NonNegative::accepts(context, value) &&
         std::is_lteq(compare_numbers(context, value, Value::fixnum(100)));
}

bool Colour::accepts(Context& context, Value value) {
  std::size_t count = 0;
  for (; value.is_pair() && count <= opacity_index; value = value.cdr(), ++count) {
    if (!Percentage::accepts(context, value.car())) return false;
  }
  return value.is_null() && count >= opacity_index;
}

image::Colour Colour::bytes() const {
  const Components parts(value);
  return {to_byte(parts.values[0]), to_byte(parts.values[1]), to_byte(parts.values[2]),
          parts.count > opacity_index ? to_byte(parts.values[opacity_index]) : std::uint8_t{255}};
}

Value make_colour(Context& context, image::Colour colour, bool with_opacity) {
  const std::array<Value, 4> parts = {
      to_percentage(context, colour.red), to_percentage(context, colour.green),
      to_percentage(context, colour.blue), to_percentage(context, colour.alpha)};
  return make_list(context.heap, std::span(parts).first(with_opacity ? 4 : 3));
}

void define_colours(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Colours");
  library.define("color? colour?", "Whether a value is a list of three or four percentages.",
                 [](Context& context, Value value) { return Colour::accepts(context, value); });
  library.define("colors? colours?", "Whether a value is a list of colours.",
                 [](Context& context, Value value) {
                   ListWalk walk(context, value);
                   while (walk.more() && Colour::accepts(context, walk.element())) walk.advance();
                   return walk.rest().is_null();
                 });
  library.define("redness", "A colour's red, or the colour with its red replaced.", component<0>);
  library.define("greenness", "A colour's green, or the colour with its green replaced.",
                 component<1>);
  library.define("blueness", "A colour's blue, or the colour with its blue replaced.",
                 component<2>);
  library.define("opacity alpha α", "A colour's opacity, or the colour with its opacity replaced.",
                 component<opacity_index>);

  library.section(Vocabulary::Csc104, "Colour constants");
  Builtin constant;
  constant.arity = {0, 0};
  constant.is_constant = true;
  constant.call = named_colour;
  for (const ConstantNames& names : constant_names) {
    library.add({names.letters.data(), names.size}, "A colour.", constant);
  }
}

}  // namespace pupil
