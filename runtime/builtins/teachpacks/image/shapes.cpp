// The pictures that have no parts: shapes, polygons, lines and text.
#include <numeric>

#include "image/teachpack/figures.h"
#include "image/text.h"
#include "runtime/builtins/teachpacks/image/parameters.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"

namespace pupil::teachpack {
namespace {

using image::Corners;
using image::Picture;

Picture polygon_of(const Call& call, const Corners& corners, Mode mode, Ink ink) {
  return polygon(corners, shape_paint(call, mode, ink), call.context).picture;
}

void pay_for_corners(Context& context, std::uint64_t count) {
  context.charge(count * node_cost);
  context.require_memory(count * 2 * sizeof(image::Corner));
}

Corners regular(Context& context, double side, std::uint64_t count, std::uint64_t step = 1) {
  pay_for_corners(context, count);
  return image::regular_corners(side, count, step);
}

Picture make_wedge(const Call& call, double radius, double degrees, image::Paint paint) {
  if (degrees == 0) refuse_argument(call, 1, "an angle that is not 0");
  if (degrees == 360) refuse_argument(call, 1, "an angle that is not 360");
  if (degrees < 0 || degrees > 360) refuse_argument(call, 1, "an angle between 0 and 360");
  return wedge(image::Affine::scaling(radius, radius), degrees, paint, call.context).picture;
}

void define_basic_shapes(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Basic shapes");
  library.define_constant("empty-image", "The image that is 0 by 0.", [] { return Picture(); });
  library.define(
      "circle", "A circle of some radius.", [](const Call& call, Size radius, Mode mode, Ink ink) {
        return ellipse_shape(2 * radius.real(), 2 * radius.real(), shape_paint(call, mode, ink));
      });
  library.define("ellipse", "An ellipse of some width and height.",
                 [](const Call& call, Size width, Size height, Mode mode, Ink ink) {
                   return ellipse_shape(width.real(), height.real(), shape_paint(call, mode, ink));
                 });
  library.define("wedge", "A slice of a circle of some radius, from the right and anti-clockwise.",
                 [](const Call& call, Factor radius, Angle angle, Mode mode, Ink ink) {
                   return make_wedge(call, radius.real(), angle.real(),
                                     shape_paint(call, mode, ink));
                 });
  library.define("square", "A square.", [](const Call& call, Size side, Mode mode, Ink ink) {
    return box_shape(side.real(), side.real(), shape_paint(call, mode, ink));
  });
  library.define("rectangle", "A rectangle of some width and height.",
                 [](const Call& call, Size width, Size height, Mode mode, Ink ink) {
                   return box_shape(width.real(), height.real(), shape_paint(call, mode, ink));
                 });
  library.define(
      "line", "A line from (0, 0) to a point.", [](Context& context, Real x, Real y, Ink ink) {
        return image::segment({{0, 0}, {x.real(), y.real()}}, line_paint(context, ink), context)
            .picture;
      });
}

Picture make_triangle_by_sides(const Call& call, Size a, Size b, Size c, Mode mode, Ink ink) {
  Context& context = call.context;
  const auto reaches = [&](Value first, Value other, Value third) {
    return std::is_gteq(compare_numbers(context, add(context, first, other), third));
  };
  if (!reaches(a, b, c) || !reaches(a, c, b) || !reaches(b, c, a)) {
    refuse(call.builtin.name, "the given side lengths will not form a triangle " +
                                  show(context, a) + ", " + show(context, b) + ", and, " +
                                  show(context, c) + ".");
  }
  if (b.real() == 0 || c.real() == 0) refuse("/", "division by zero");
  return polygon_of(call, image::triangle_by_sides(a.real(), b.real(), c.real()), mode, ink);
}

// `side` lies opposite `angle`, which is one of the three.
Corners triangle_by_angles(double angle_a, double angle_b, double side, double angle) {
  return image::triangle_by_angle(angle_a, image::side_in_proportion(angle_b, side, angle),
                                  image::side_in_proportion(180 - angle_a - angle_b, side, angle));
}

// In each name, the three letters say whether a, b and c are given as a side or as an angle.
void define_general_triangles(LibraryBuilder& library) {
  using image::opposite_side;
  library.define("triangle/sss", "A triangle from its three sides.",
                 [](const Call& call, Size a, Size b, Size c, Mode mode, Ink ink) {
                   return make_triangle_by_sides(call, a, b, c, mode, ink);
                 });
  library.define("triangle/ass", "A triangle from angle A and sides b and c.",
                 [](const Call& call, Angle a, Size b, Size c, Mode mode, Ink ink) {
                   return polygon_of(call, image::triangle_by_angle(a.real(), b.real(), c.real()),
                                     mode, ink);
                 });
  library.define("triangle/sas", "A triangle from side a, angle B and side c.",
                 [](const Call& call, Size a, Angle b, Size c, Mode mode, Ink ink) {
                   const double side = opposite_side(b.real(), a.real(), c.real());
                   return polygon_of(call, image::triangle_by_sides(a.real(), side, c.real()), mode,
                                     ink);
                 });
  library.define("triangle/ssa", "A triangle from sides a and b and angle C.",
                 [](const Call& call, Size a, Size b, Angle c, Mode mode, Ink ink) {
                   const double side = opposite_side(c.real(), a.real(), b.real());
                   return polygon_of(call, image::triangle_by_sides(a.real(), b.real(), side), mode,
                                     ink);
                 });
  library.define("triangle/aas", "A triangle from angles A and B and side c.",
                 [](const Call& call, Angle a, Angle b, Size c, Mode mode, Ink ink) {
                   return polygon_of(
                       call,
                       triangle_by_angles(a.real(), b.real(), c.real(), 180 - a.real() - b.real()),
                       mode, ink);
                 });
  library.define("triangle/asa", "A triangle from angle A, side b and angle C.",
                 [](const Call& call, Angle a, Size b, Angle c, Mode mode, Ink ink) {
                   const double angle_b = 180 - a.real() - c.real();
                   return polygon_of(call, triangle_by_angles(a.real(), angle_b, b.real(), angle_b),
                                     mode, ink);
                 });
  library.define("triangle/saa", "A triangle from side a and angles B and C.",
                 [](const Call& call, Size a, Angle b, Angle c, Mode mode, Ink ink) {
                   const double angle_a = 180 - b.real() - c.real();
                   return polygon_of(call, triangle_by_angles(angle_a, b.real(), a.real(), angle_a),
                                     mode, ink);
                 });
}

void define_triangles(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Triangles");
  library.define("triangle", "An equilateral triangle, point up.",
                 [](const Call& call, Size side, Mode mode, Ink ink) {
                   return polygon_of(call, regular(call.context, side.real(), 3), mode, ink);
                 });
  library.define(
      "right-triangle",
      "A triangle of some width and height, with a right angle at the bottom left.",
      [](const Call& call, Size width, Size height, Mode mode, Ink ink) {
        return polygon_of(call, {{{0, -height.real()}}, {{0, 0}}, {{width.real(), 0}}}, mode, ink);
      });
  library.define(
      "isosceles-triangle", "A triangle with two sides of one length, and an angle between them.",
      [](const Call& call, Size side, Angle angle, Mode mode, Ink ink) {
        return polygon_of(call, image::isosceles_corners(side.real(), angle.degrees()), mode, ink);
      });
  define_general_triangles(library);
}

void define_stars(LibraryBuilder& library) {
  library.define("star", "A five-pointed star, by the distance between neighbouring points.",
                 [](const Call& call, Size side, Mode mode, Ink ink) {
                   return polygon_of(call, regular(call.context, side.real(), 5, 2), mode, ink);
                 });
  library.define(
      "star-polygon", "A star that joins each corner of a regular polygon to one some steps on.",
      [](const Call& call, Size side, SideCount count, StepCount step, Mode mode, Ink ink) {
        if (std::gcd(count.count(), step.count()) != 1) {
          refuse_argument(call, 2,
                          "a number that is relatively prime to the side-count (" +
                              show(call.context, count) + ")");
        }
        return polygon_of(call, regular(call.context, side.real(), count.count(), step.count()),
                          mode, ink);
      });
  library.define(
      "radial-star", "A star with so many points, between an inner and an outer radius.",
      [](const Call& call, Whole<2, no_most, "an integer greater than or equal to 2"> points,
         Size inner, Size outer, Mode mode, Ink ink) {
        pay_for_corners(call.context, 2 * points.count());
        return polygon_of(call, image::radial_corners(points.count(), inner.real(), outer.real()),
                          mode, ink);
      });
}

void define_polygons(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Polygons");
  library.define("rhombus", "A rhombus, by its side and the angle at its top.",
                 [](const Call& call, Size side, Angle angle, Mode mode, Ink ink) {
                   return polygon_of(call, image::rhombus_corners(side.real(), angle.degrees()),
                                     mode, ink);
                 });
  library.define("regular-polygon", "A regular polygon, by its side and how many it has.",
                 [](const Call& call, Size side, SideCount count, Mode mode, Ink ink) {
                   return polygon_of(call, regular(call.context, side.real(), count.count()), mode,
                                     ink);
                 });
  library.define(
      "pulled-regular-polygon", "A regular polygon whose sides curve, by a pull and an angle.",
      [](const Call& call, Size side, SideCount count, Real pull, Angle angle, Mode mode, Ink ink) {
        Corners corners = regular(call.context, side.real(), count.count());
        for (image::Corner& corner : corners) {
          corner.arriving = {angle.real(), pull.real()};
          corner.leaving = {-angle.real(), pull.real()};
        }
        return polygon_of(call, corners, mode, ink);
      });
  library.define("polygon", "A polygon through posns or pulled points.",
                 [](const Call& call, Vertices /*vertices*/, Mode mode, Ink ink) {
                   return polygon_at(call, 0, mode, ink).picture;
                 });
  define_stars(library);
}

using Letters = Expected<String, "a string">;
using FontSize = Whole<1, 255, "a font-size">;

struct Face : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "a face";
  static bool accepts(Context& /*context*/, Value value) {
    return is_text(value) || value.is_false();
  }
};

constexpr std::array<std::string_view, 8> families{"default", "decorative", "roman",  "script",
                                                   "swiss",   "modern",     "symbol", "system"};
constexpr std::array<std::string_view, 3> slants{"normal", "italic", "slant"};
constexpr std::array<std::string_view, 3> weights{"normal", "bold", "light"};
enum class Slant : std::uint8_t { Normal, Italic, Slanted };
enum class Weight : std::uint8_t { Normal, Bold, Light };

Picture make_lettering(Context& context, Value letters, const image::Lettering& lettering) {
  constexpr std::size_t spaces_in_tab = 8;
  context.require_memory(text_of(letters).size() * spaces_in_tab * sizeof(char32_t));
  std::u32string plain;
  for (const char32_t letter : text_of(letters)) {
    if (letter == U'\t') {
      plain.append(spaces_in_tab, U' ');
    } else {
      plain += letter == U'\r' ? U'\n' : letter;
    }
  }
  return image::text(plain, lettering, context);
}

void define_text(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Text");
  library.define(
      "text", "A string, in a font size and a colour.",
      [](Context& context, Letters letters, FontSize size, Ink ink) {
        return make_lettering(context, letters, {to_double(size), colour_of(context, ink)});
      });
  library.define(
      "text/font", "A string, with also a face, a family, a style, a weight and an underline.",
      [](Context& context, Letters letters, FontSize size, Ink ink, Face face,
         Choice<std::size_t, families, "a family"> family, Choice<Slant, slants, "a style"> style,
         Choice<Weight, weights, "a weight"> weight, Value underline) {
        const image::Font font{image::family_named(word_of(context, face).value_or(""),
                                                   families[family.index(context)]),
                               weight.choice(context) == Weight::Bold,
                               style.choice(context) != Slant::Normal};
        return make_lettering(
            context, letters,
            {to_double(size), colour_of(context, ink), font, !underline.is_false()});
      });
}

}  // namespace

image::Placed polygon_at(const Call& call, std::size_t index, Mode mode, Ink ink) {
  const Corners corners = corners_in(call, index);
  if (corners.size() < 3)
    refuse_argument(call, index, "a list-of-at-least-three-posns-or-pulled-points");
  return polygon(corners, shape_paint(call, mode, ink), call.context);
}

void define_shapes(LibraryBuilder& library) {
  define_basic_shapes(library);
  define_triangles(library);
  define_polygons(library);
  define_text(library);
}

}  // namespace pupil::teachpack
