// The kinds of argument that 2htdp/image asks for, and the structures among them.
#pragma once

#include <array>
#include <cmath>
#include <limits>

#include "image/teachpack/arrange.h"
#include "image/teachpack/names.h"
#include "image/teachpack/paths.h"
#include "runtime/builtins/teachpacks/arguments.h"

namespace pupil::teachpack {

inline constexpr std::string_view colour_fields[] = {"red", "green", "blue", "alpha"};
inline constexpr std::string_view pen_fields[] = {"color", "width", "style", "cap", "join"};
inline constexpr std::string_view pulled_point_fields[] = {"lpull", "langle", "x",
                                                           "y",     "rpull",  "rangle"};
inline constexpr StructureType colour_type = {"color", nullptr, colour_fields, true};
inline constexpr StructureType pen_type = {"pen", nullptr, pen_fields, true};
inline constexpr StructureType pulled_point_type = {"pulled-point", nullptr, pulled_point_fields,
                                                    true};

struct Image : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "an image";
  static bool accepts(Context& /*context*/, Value value) { return is_picture(value); }
  const image::Picture& picture() const { return picture_of(value); }
};

// No picture can be made from an infinite number, so none of these takes one.
struct Real : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "a real number";
  static bool accepts(Context& context, Value value) {
    return Number::accepts(context, value) && std::isfinite(to_double(value));
  }
  double real() const { return to_double(value); }
};

struct Size : Real {
  using Real::Real;
  static constexpr std::string_view description = "a non negative real number";
  static bool accepts(Context& context, Value value) {
    return Real::accepts(context, value) && sign_of(value) >= 0;
  }
};

struct Factor : Real {
  using Real::Real;
  static constexpr std::string_view description = "a positive real number";
  static bool accepts(Context& context, Value value) {
    return Real::accepts(context, value) && sign_of(value) > 0;
  }
};

struct Angle : Real {
  using Real::Real;
  static constexpr std::string_view description = "an angle in degrees";
  // From 0 up to 360.
  double degrees() const {
    const double rest = std::fmod(real(), 360);
    return rest < 0 ? rest + 360 : rest;
  }
};

template <int Least, int Most, Literal Description>
struct Whole : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& /*context*/, Value value) {
    return is_integer_between(value, Least, Most < 0 ? std::numeric_limits<double>::max() : Most);
  }
  // A huge number counts as more than any memory holds.
  std::uint64_t count() const {
    return static_cast<std::uint64_t>(std::min(to_double(value), 1e15));
  }
};

inline constexpr int no_most = -1;
using Byte = Whole<0, 255, "an integer between 0 and 255">;
using SideCount = Whole<3, no_most, "a side-count">;
using StepCount = Whole<1, no_most, "a step-count">;

struct Mode : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "a mode";
  static bool accepts(Context& context, Value value);
};

// A name or a `color`.
struct Colour : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "an image-color";
  static bool accepts(Context& context, Value value);
};

// A colour or a `pen`.
struct Ink : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "an image-color-or-pen";
  static bool accepts(Context& context, Value value) {
    return is_instance(value, pen_type) || Colour::accepts(context, value);
  }
};

// The colour of a Colour or an Ink.
image::Colour colour_of(const Context& context, Value ink);
// For a line or a curve.
image::Paint line_paint(const Context& context, Ink ink);
// For a shape. A pen with any mode but "outline" is an error in the call's last argument.
image::Paint shape_paint(const Call& call, Mode mode, Ink ink);

using PenStyle = Choice<image::Dash, image::dash_names, "a pen-style">;
using PenCap = Choice<image::Cap, image::cap_names, "a pen-cap">;
using PenJoin = Choice<image::Join, image::join_names, "a pen-join">;

// The words of each are in the order of `anchors`.
inline constexpr std::array<std::string_view, 5> x_places{"left", "middle", "center", "right",
                                                          "pinhole"};
inline constexpr std::array<std::string_view, 6> y_places{"top",    "middle",  "center",
                                                          "bottom", "pinhole", "baseline"};

template <const auto& Words, Literal Description>
struct Place : Choice<image::Anchor, Words, Description> {
  using Choice<image::Anchor, Words, Description>::Choice;
  image::Anchor anchor(const Context& context) const {
    using enum image::Anchor;
    constexpr std::array anchors{Start, Centre, Centre, End, Pinhole, Baseline};
    return anchors[this->index(context)];
  }
};

using XPlace = Place<x_places, "a x-place">;
using YPlace = Place<y_places, "a y-place">;

template <typename Element, Literal Description>
struct ListOf : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& context, Value value) {
    return is_list_of(context, value, [&](Value element) {
      return signature::Traits<Element>::accepts(context, element);
    });
  }
  ProperList elements() const { return ProperList(value); }
};

struct Posn : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "a posn";
  static bool accepts(Context& context, Value value);
};

struct Vertex : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = "a posn or a pulled point";
  static bool accepts(Context& context, Value value) {
    return Posn::accepts(context, value) || is_instance(value, pulled_point_type);
  }
};

using Posns = ListOf<Posn, "a list-of-posns">;
using Vertices = ListOf<Vertex, "a list-of-posns-or-pulled-points">;

bool is_real_posn(Context& context, Value value);
// The corners in the Posns or Vertices at this index. It is an error if a posn holds other than
// real numbers.
std::vector<image::Corner> corners_in(const Call& call, std::size_t index);

// The polygon through the Vertices at this index.
image::Placed polygon_at(const Call& call, std::size_t index, Mode mode, Ink ink);

// Making a node and freeing it takes about as long as this many calls.
inline constexpr std::uint64_t node_cost = 4;

// The parts of the library, each in the file of its name.
void define_shapes(LibraryBuilder& library);
void define_overlays(LibraryBuilder& library);
void define_scenes(LibraryBuilder& library);
void define_transforms(LibraryBuilder& library);
void define_bitmaps(LibraryBuilder& library);
void define_structures(LibraryBuilder& library);

}  // namespace pupil::teachpack
