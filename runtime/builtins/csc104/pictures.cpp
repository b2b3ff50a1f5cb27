// Making, arranging and measuring pictures. None of this draws.
#include "image/compose.h"
#include "image/shapes.h"
#include "image/text.h"
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/csc104/picture_parameters.h"

namespace pupil {
namespace {

using image::Align;
using image::Picture;
using image::Style;
using Size = NonNegative;
using Ink = std::optional<Colour>;

constexpr double default_font_size = 12;

image::Paint paint_of(Ink ink, Style style) { return {ink ? ink->bytes() : image::black, style}; }

template <Picture (*Make)(double, double, image::Paint), Style How>
constexpr auto with_two_sides = [](Size width, Size height, Ink ink) {
  return Make(width.real(), height.real(), paint_of(ink, How));
};

template <Picture (*Make)(double, double, image::Paint), Style How>
constexpr auto with_equal_sides =
    [](Size side, Ink ink) { return Make(side.real(), side.real(), paint_of(ink, How)); };

template <Picture (*Make)(double, image::Paint), Style How>
constexpr auto with_one_side =
    [](Size side, Ink ink) { return Make(side.real(), paint_of(ink, How)); };

void define_shapes(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Shapes");
  library.define("square", "The outline of a square.",
                 with_equal_sides<image::rectangle, Style::Outline>);
  library.define("rectangle", "The outline of a rectangle of some width and height.",
                 with_two_sides<image::rectangle, Style::Outline>);
  library.define("circle", "The outline of a circle of some diameter.",
                 with_equal_sides<image::oval, Style::Outline>);
  library.define("oval", "The outline of an oval of some width and height.",
                 with_two_sides<image::oval, Style::Outline>);
  library.define("triangle", "The outline of an equilateral triangle, point up.",
                 with_one_side<image::triangle, Style::Outline>);
  library.define("star", "The outline of a five-pointed star that fills a square.",
                 with_one_side<image::star, Style::Outline>);
  library.define("solid-square filled-square", "A filled square.",
                 with_equal_sides<image::rectangle, Style::Solid>);
  library.define("solid-rectangle filled-rectangle", "A filled rectangle.",
                 with_two_sides<image::rectangle, Style::Solid>);
  library.define("solid-circle filled-circle", "A filled circle of some diameter.",
                 with_equal_sides<image::oval, Style::Solid>);
  library.define("solid-oval filled-oval", "A filled oval.",
                 with_two_sides<image::oval, Style::Solid>);
  library.define("solid-triangle filled-triangle", "A filled equilateral triangle.",
                 with_one_side<image::triangle, Style::Solid>);
  library.define("solid-star filled-star", "A filled five-pointed star.",
                 with_one_side<image::star, Style::Solid>);
  library.define("blank", "A transparent image: empty, square, or of some width and height.",
                 [](std::optional<Size> width, std::optional<Size> height) {
                   if (!width) return Picture();
                   return image::blank(width->real(), height.value_or(*width).real());
                 });
  library.define("text->image text→image", "An image of a text, in a font size and colour.",
                 [](Context& context, Text text, std::optional<FontSize> size, Ink ink) {
                   return image::text(text.characters(),
                                      {size ? to_double(*size) : default_font_size,
                                       paint_of(ink, Style::Solid).colour},
                                      context);
                 });
}

// The sizes are halves, so that a template can take them.
template <int WidthHalves, int HeightHalves>
constexpr auto resized =
    [](Image image) { return scaled(image.picture(), WidthHalves / 2.0, HeightHalves / 2.0); };

void define_transforms(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Transforming images");
  library.define("mirror", "Swaps an image's left and right.",
                 [](Image image) { return mirrored(image.picture()); });
  library.define("flip", "Swaps an image's top and bottom.",
                 [](Image image) { return flipped(image.picture()); });
  library.define("turn rotate", "Turns an image clockwise by some degrees.",
                 [](Context& context, Image image, Angle degrees) {
                   return turned(image.picture(), degrees.real(), context);
                 });
  library.define(
      "clockwise", "Turns an image a quarter turn clockwise.",
      [](Context& context, Image image) { return turned(image.picture(), 90, context); });
  library.define(
      "anti-clockwise", "Turns an image a quarter turn anti-clockwise.",
      [](Context& context, Image image) { return turned(image.picture(), -90, context); });
  library.define("scale", "Multiplies an image's width and height.", [](Image image, Size factor) {
    return scaled(image.picture(), factor.real(), factor.real());
  });
  library.define(
      "scale-width width-scale", "Multiplies an image's width.",
      [](Image image, Size factor) { return scaled(image.picture(), factor.real(), 1); });
  library.define(
      "scale-height height-scale", "Multiplies an image's height.",
      [](Image image, Size factor) { return scaled(image.picture(), 1, factor.real()); });
  library.define("small shrink", "Halves an image's width and height.", resized<1, 1>);
  library.define("large enlarge", "Doubles an image's width and height.", resized<4, 4>);
  library.define("thin thinner", "Halves an image's width.", resized<1, 2>);
  library.define("wide wider", "Doubles an image's width.", resized<4, 2>);
  library.define("short shorter", "Halves an image's height.", resized<2, 1>);
  library.define("tall taller", "Doubles an image's height.", resized<2, 4>);
}

template <Picture (*Join)(const Picture&, const Picture&, Align), Align How>
constexpr auto lined_up = [](Context& context, Rest<Image> images) {
  return join_all(context, images,
                  [](const Picture& a, const Picture& b) { return Join(a, b, How); });
};

void define_arrangements(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Combining images");
  library.define("beside", "Images in a row, centred.", lined_up<image::beside, Align::Centre>);
  library.define("beside-top top-beside align-tops", "Images in a row, with their tops aligned.",
                 lined_up<image::beside, Align::Start>);
  library.define("beside-bottom bottom-beside align-bottoms",
                 "Images in a row, with their bottoms aligned.",
                 lined_up<image::beside, Align::End>);
  library.define("beside-baseline baseline-beside align-baselines",
                 "Images in a row, with the baselines of their texts aligned.",
                 lined_up<image::beside, Align::Baseline>);
  library.define("above", "Images in a stack, centred.", lined_up<image::above, Align::Centre>);
  library.define("above-left left-above align-lefts",
                 "Images in a stack, with their left edges aligned.",
                 lined_up<image::above, Align::Start>);
  library.define("above-right right-above align-rights",
                 "Images in a stack, with their right edges aligned.",
                 lined_up<image::above, Align::End>);
  library.define("overlaid overlay upon", "Images centred on one another, the first on top.",
                 [](Context& context, Rest<Image> images) {
                   return join_all(context, images, image::overlaid);
                 });
}

enum class Side : std::uint8_t { Left, Right, Top, Bottom };
enum class Strip : bool { Drop, Keep };

template <Side From, Strip Action>
constexpr auto crop = [](const Call& call, Image image, Size amount) {
  constexpr bool sideways = From == Side::Left || From == Side::Right;
  constexpr bool from_start = From == Side::Left || From == Side::Top;
  const Picture& picture = image.picture();
  const double whole = sideways ? picture.width() : picture.height();
  // A program knows only the rounded size, so that much is allowed too.
  if (amount.real() > std::max(whole + 1e-7, image::round_size(whole))) {
    call.reject(1, std::string("at most the ") + (sideways ? "width" : "height") + " of the " +
                       picture.size_text() + " image");
  }
  const double strip = std::min(amount.real(), whole);
  const double cut = from_start ? strip : whole - strip;
  image::Box window{0, 0, picture.width(), picture.height()};
  if (from_start == (Action == Strip::Keep)) {
    (sideways ? window.right : window.bottom) = cut;
  } else {
    (sideways ? window.left : window.top) = cut;
  }
  return cropped(picture, window);
};

void define_crops(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Cropping images");
  library.define("cut-left remove-left", "Drops some pixels from an image's left.",
                 crop<Side::Left, Strip::Drop>);
  library.define("cut-right remove-right", "Drops some pixels from an image's right.",
                 crop<Side::Right, Strip::Drop>);
  library.define("cut-top remove-top", "Drops some pixels from an image's top.",
                 crop<Side::Top, Strip::Drop>);
  library.define("cut-bottom remove-bottom", "Drops some pixels from an image's bottom.",
                 crop<Side::Bottom, Strip::Drop>);
  library.define("image-left", "Keeps some pixels of an image's left.",
                 crop<Side::Left, Strip::Keep>);
  library.define("image-right", "Keeps some pixels of an image's right.",
                 crop<Side::Right, Strip::Keep>);
  library.define("image-top", "Keeps some pixels of an image's top.", crop<Side::Top, Strip::Keep>);
  library.define("image-bottom", "Keeps some pixels of an image's bottom.",
                 crop<Side::Bottom, Strip::Keep>);
}

Value whole_size(Context& context, double size) {
  return to_exact(context, image::round_size(size));
}

void define_measures(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Measuring images");
  library.define("image?", "Whether a value is an image.",
                 [](Value value) { return is_picture(value); });
  library.define("width", "An image's width, rounded.", [](Context& context, Image image) {
    return whole_size(context, image.picture().width());
  });
  library.define("height", "An image's height, rounded.", [](Context& context, Image image) {
    return whole_size(context, image.picture().height());
  });
}

}  // namespace

void define_pictures(LibraryBuilder& library) {
  define_shapes(library);
  define_transforms(library);
  define_arrangements(library);
  define_crops(library);
  define_measures(library);
}

}  // namespace pupil
