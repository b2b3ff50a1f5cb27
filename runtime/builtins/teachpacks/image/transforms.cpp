// What is done to one picture: turning, scaling, cropping, measuring, and its pinhole.
#include "image/pinhole.h"
#include "runtime/builtins/teachpacks/image/parameters.h"

namespace pupil::teachpack {
namespace {

using image::Affine;
using image::Anchor;
using image::Picture;
using image::Point;

template <int XFactor, int YFactor>
constexpr auto reflected = [](Context& context, Image picture) {
  if (has_text(picture.picture())) refuse("flip", "cannot flip shapes that contain text");
  return refitted(picture.picture(), Affine::scaling(XFactor, YFactor), context);
};

Picture crop_at(const Call& call, Anchor across, Anchor down, Point size, const Picture& picture) {
  if (across == Anchor::Pinhole || down == Anchor::Pinhole) {
    refuse(call.builtin.name, "cannot line up on a pinhole, since the window has none");
  }
  const Point top_left = anchor_point(picture, across, down) -
                         anchor_point(image::box_shape(size.x, size.y, {}), across, down);
  return through_window(picture, top_left, size.x, size.y);
}

void define_reshaping(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Turning, scaling and cropping");
  library.define("rotate", "Turns an image anti-clockwise.",
                 [](Context& context, Angle angle, Image picture) {
                   return refitted(picture.picture(), Affine::rotation(-angle.degrees()), context);
                 });
  library.define("scale", "Multiplies an image's width and height.",
                 [](Factor factor, Image picture) {
                   return stretched(picture.picture(), factor.real(), factor.real());
                 });
  library.define("scale/xy", "Multiplies its width by one factor, and its height by another.",
                 [](Factor x, Factor y, Image picture) {
                   return stretched(picture.picture(), x.real(), y.real());
                 });
  library.define("flip-horizontal", "Swaps the left and right of an image without text.",
                 reflected<-1, 1>);
  library.define("flip-vertical", "Swaps the top and bottom of an image without text.",
                 reflected<1, -1>);
  library.define(
      "crop", "The part of an image in a rectangle: its left, top, width and height.",
      [](Real x, Real y, Size width, Size height, Image picture) {
        return through_window(picture.picture(), {x.real(), y.real()}, width.real(), height.real());
      });
  library.define("crop/align", "The part of some width and height at an x-place and a y-place.",
                 [](const Call& call, XPlace x, YPlace y, Size width, Size height, Image picture) {
                   return crop_at(call, x.anchor(call.context), y.anchor(call.context),
                                  {width.real(), height.real()}, picture.picture());
                 });
  library.define("frame", "An image with a black border just inside its box.",
                 [](Image picture) { return with_border(picture.picture(), image::black); });
  library.define("color-frame", "The same in a colour.",
                 [](Context& context, Ink ink, Image picture) {
                   return with_border(picture.picture(), colour_of(context, ink));
                 });
}

template <double (Picture::*Measure)() const>
constexpr auto rounded = [](Context& context, Image picture) {
  return to_exact(context, image::round_size((picture.picture().*Measure)()));
};

// Pictures keep only doubles. A program's own arithmetic is mostly exact, so a double that is a
// simple fraction, to within rounding, is given back as that.
Value simplest_number(Context& context, double real) {
  constexpr std::int64_t denominator = 2'520'000;
  const double scaled = real * denominator;
  if (std::abs(scaled) < 1e15 && std::abs(scaled - std::round(scaled)) < 1e-5) {
    return make_fraction(context, std::llround(scaled), denominator);
  }
  return make_float(context.heap, real);
}

template <double Point::*Axis>
constexpr auto pinhole_part = [](Context& context, Image picture) {
  const std::optional<Point> pinhole = pinhole_of(picture.picture());
  return pinhole ? simplest_number(context, (*pinhole).*Axis) : Value::boolean(false);
};

void define_measures(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Sizes and pinholes");
  library.define("image-width", "An image's width, rounded.", rounded<&Picture::width>);
  library.define("image-height", "An image's height, rounded.", rounded<&Picture::height>);
  library.define("image-baseline", "How far below its top its letters stand, rounded.",
                 rounded<&Picture::baseline>);
  library.define("put-pinhole", "An image with its pinhole at a point.",
                 [](Real x, Real y, Image picture) {
                   return with_pinhole(picture.picture(), Point{x.real(), y.real()});
                 });
  library.define("center-pinhole", "An image with its pinhole at its centre.", [](Image picture) {
    return with_pinhole(picture.picture(), central_pinhole(picture.picture()));
  });
  library.define("clear-pinhole", "An image without a pinhole.",
                 [](Image picture) { return body_of(picture.picture()); });
  library.define("pinhole-x", "The x of an image's pinhole, or false.", pinhole_part<&Point::x>);
  library.define("pinhole-y", "The y of an image's pinhole, or false.", pinhole_part<&Point::y>);
}

}  // namespace

void define_transforms(LibraryBuilder& library) {
  define_reshaping(library);
  define_measures(library);
}

}  // namespace pupil::teachpack
