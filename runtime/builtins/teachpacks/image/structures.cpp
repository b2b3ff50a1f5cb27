// Colours, pens and pulled points, and the predicates.
#include "runtime/builtins/teachpacks/image/parameters.h"
#include "runtime/numbers/arithmetic.h"

namespace pupil::teachpack {
namespace {

Value exact_byte(Byte byte) { return Value::fixnum(static_cast<std::int64_t>(byte.count())); }

constexpr auto new_colour = [](Context& context, Byte red, Byte green, Byte blue,
                               std::optional<Byte> alpha) {
  return make_structure(context.heap, colour_type,
                        {exact_byte(red), exact_byte(green), exact_byte(blue),
                         alpha ? exact_byte(*alpha) : Value::fixnum(255)});
};

constexpr auto new_pen = [](Context& context, Ink ink, Byte width, PenStyle style, PenCap cap,
                            PenJoin join) {
  const Value colour = is_instance(ink, pen_type) ? structure_fields(ink)[0] : ink.value;
  const auto symbol = [&](Value word) {
    return context.symbols.intern(word_of(context, word).value_or(""));
  };
  return make_structure(context.heap, pen_type,
                        {colour, exact_byte(width), symbol(style), symbol(cap), symbol(join)});
};

// From 0 up to 360, and as exact as it was.
Value within_turn(Context& context, Angle angle) {
  const Value turns = to_exact(context, std::floor(angle.real() / 360));
  return subtract(context, angle, multiply(context, turns, Value::fixnum(360)));
}

constexpr auto new_pulled_point = [](Context& context, Real left_pull, Angle left_angle, Real x,
                                     Real y, Real right_pull, Angle right_angle) {
  return make_structure(context.heap, pulled_point_type,
                        {left_pull, within_turn(context, left_angle), x, y, right_pull,
                         within_turn(context, right_angle)});
};

using ColourValue = Instance<colour_type, "color?">;
using PenValue = Instance<pen_type, "pen?">;
using PulledPoint = Instance<pulled_point_type, "pulled-point?">;

template <typename Structure, std::size_t Index>
constexpr auto field = [](Structure structure) { return structure[Index]; };

// The two names of a constructor are no synonyms, since each is named in its own errors.
void define_colours(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Colours, pens and pulled points");
  library.define("make-color", "A colour from its red, green, blue and perhaps alpha.", new_colour);
  library.define("color", "The same as `make-color`.", new_colour);
  library.define("color?", "Whether a value was made by `make-color`.",
                 is_accepted_by<ColourValue>);
  library.define("color-red", "A colour's red.", field<ColourValue, 0>);
  library.define("color-green", "A colour's green.", field<ColourValue, 1>);
  library.define("color-blue", "A colour's blue.", field<ColourValue, 2>);
  library.define("color-alpha", "A colour's alpha.", field<ColourValue, 3>);
}

void define_pens(LibraryBuilder& library) {
  library.define("make-pen", "A pen from its colour, width, style, cap and join.", new_pen);
  library.define("pen", "The same as `make-pen`.", new_pen);
  library.define("pen?", "Whether a value is a pen.", is_accepted_by<PenValue>);
  library.define("pen-color", "A pen's colour.", field<PenValue, 0>);
  library.define("pen-width", "A pen's width.", field<PenValue, 1>);
  library.define("pen-style", "A pen's style.", field<PenValue, 2>);
  library.define("pen-cap", "A pen's cap.", field<PenValue, 3>);
  library.define("pen-join", "A pen's join.", field<PenValue, 4>);
}

void define_pulled_points(LibraryBuilder& library) {
  library.define(
      "make-pulled-point",
      "A polygon's corner: the pull and angle before it, its x and y, and those after it.",
      new_pulled_point);
  library.define("pulled-point", "The same as `make-pulled-point`.", new_pulled_point);
  library.define("pulled-point?", "Whether a value is a pulled point.",
                 is_accepted_by<PulledPoint>);
  library.define("pulled-point-lpull", "The pull before a point.", field<PulledPoint, 0>);
  library.define("pulled-point-langle", "The angle before a point.", field<PulledPoint, 1>);
  library.define("pulled-point-x", "A point's x.", field<PulledPoint, 2>);
  library.define("pulled-point-y", "A point's y.", field<PulledPoint, 3>);
  library.define("pulled-point-rpull", "The pull after a point.", field<PulledPoint, 4>);
  library.define("pulled-point-rangle", "The angle after a point.", field<PulledPoint, 5>);
}

void define_predicates(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Predicates");
  library.define("image?", "Whether a value is an image.", is_accepted_by<Image>);
  library.define("mode?", R"(Whether it is "solid", "outline" or an alpha from 0 to 255.)",
                 is_accepted_by<Mode>);
  library.define("image-color?", "Whether it is a colour, or the name of one.",
                 is_accepted_by<Colour>);
  library.define("x-place?", R"(Whether it is "left", "middle", "center", "right" or "pinhole".)",
                 is_accepted_by<XPlace>);
  library.define("y-place?",
                 R"(Whether it is "top", "middle", "center", "bottom", "baseline" or "pinhole".)",
                 is_accepted_by<YPlace>);
  library.define("angle?", "Whether it is a finite real number.", is_accepted_by<Angle>);
  library.define("side-count?", "Whether it is an integer of at least 3.",
                 is_accepted_by<SideCount>);
  library.define("step-count?", "Whether it is an integer of at least 1.",
                 is_accepted_by<StepCount>);
  library.define("real-valued-posn?", "Whether it is a posn of two real numbers.",
                 [](Context& context, Value value) { return is_real_posn(context, value); });
  library.define("pen-style?",
                 R"(Whether it is "solid", "dot", "long-dash", "short-dash" or "dot-dash".)",
                 is_accepted_by<PenStyle>);
  library.define("pen-cap?", R"(Whether it is "round", "projecting" or "butt".)",
                 is_accepted_by<PenCap>);
  library.define("pen-join?", R"(Whether it is "round", "bevel" or "miter".)",
                 is_accepted_by<PenJoin>);
}

}  // namespace

void define_structures(LibraryBuilder& library) {
  define_colours(library);
  define_pens(library);
  define_pulled_points(library);
  define_predicates(library);
}

}  // namespace pupil::teachpack
