// Putting pictures, lines, curves and polygons on a picture. A scene is any picture that keeps its
// size when something is put on it.
#include "image/pinhole.h"
#include "runtime/builtins/teachpacks/image/parameters.h"

namespace pupil::teachpack {
namespace {

using image::Anchor;
using image::Picture;
using image::Point;
using Images = ListOf<Image, "an image-list">;

Point point_at(Real x, Real y) { return {x.real(), y.real()}; }

Picture place(const Call& call, const Picture& part, Point at, const Picture& scene,
              Anchor across = Anchor::Centre, Anchor down = Anchor::Centre) {
  if ((across == Anchor::Pinhole || down == Anchor::Pinhole) && !pinhole_of(part)) {
    refuse(call.builtin.name,
           "when x-place or y-place is 'pinhole or \"pinhole\", the the first image argument must "
           "have a pinhole");
  }
  call.context.charge(2 * node_cost);
  return placed_in(scene, {part, at - anchor_point(part, across, down)});
}

// The call's first two arguments are the pictures and their posns. The first ends up on top.
Picture place_all(const Call& call, Picture scene, Anchor across, Anchor down) {
  const std::vector<image::Corner> places = corners_in(call, 1);
  std::vector<Value> parts;
  for (const Value part : ProperList(call.arguments[0])) parts.push_back(part);
  if (parts.size() != places.size()) {
    refuse(call.builtin.name, "expected images and posns arguments to have the same length");
  }
  for (std::size_t i = parts.size(); i-- > 0;) {
    scene = place(call, picture_of(parts[i]), places[i].point, scene, across, down);
  }
  return scene;
}

void define_placing(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Scenes");
  library.define("empty-scene", "A rectangle with a black border, white unless a colour is given.",
                 [](Context& context, Size width, Size height, std::optional<Ink> ink) {
                   if (ink && is_instance(*ink, pen_type))
                     refuse_argument(context, "rectangle", Colour::description, "fourth", *ink);
                   const image::Colour fill =
                       ink ? colour_of(context, *ink) : image::Colour{255, 255, 255, 255};
                   return image::empty_scene(width.real(), height.real(), fill);
                 });
  library.define("place-image", "An image on a scene, with its centre at a point.",
                 [](const Call& call, Image part, Real x, Real y, Image scene) {
                   return place(call, part.picture(), point_at(x, y), scene.picture());
                 });
  library.define("put-image", "The same, with y measured up from the bottom.",
                 [](const Call& call, Image part, Real x, Real y, Image scene) {
                   return place(call, part.picture(),
                                {x.real(), scene.picture().height() - y.real()}, scene.picture());
                 });
  library.define(
      "place-image/align", "An image on a scene, with an x-place and a y-place at a point.",
      [](const Call& call, Image part, Real x, Real y, XPlace across, YPlace down, Image scene) {
        return place(call, part.picture(), point_at(x, y), scene.picture(),
                     across.anchor(call.context), down.anchor(call.context));
      });
  library.define("place-images",
                 "Images on a scene, each with its centre at a posn, the first on top.",
                 [](const Call& call, Images /*parts*/, Posns /*places*/, Image scene) {
                   return place_all(call, scene.picture(), Anchor::Centre, Anchor::Centre);
                 });
  library.define("place-images/align", "The same, each with an x-place and a y-place at its posn.",
                 [](const Call& call, Images /*parts*/, Posns /*places*/, XPlace across,
                    YPlace down, Image scene) {
                   return place_all(call, scene.picture(), across.anchor(call.context),
                                    down.anchor(call.context));
                 });
}

enum class Box : bool { Stays, Grows };

template <Box What>
constexpr auto with_line =
    [](Context& context, Image picture, Real x1, Real y1, Real x2, Real y2, Ink ink) {
      const std::vector<Point> ends{point_at(x1, y1), point_at(x2, y2)};
      const image::Placed line = segment(ends, line_paint(context, ink), context);
      if (What == Box::Stays) return drawn_in(picture.picture(), line);
      return drawn_over(picture.picture(), line, image::Box::around(ends));
    };

// A curve is filled if its last parameter cannot be a pen.
template <Box What, typename Last>
constexpr auto with_curve = [](Context& context, Image picture, Real x1, Real y1, Angle angle1,
                               Real pull1, Real x2, Real y2, Angle angle2, Real pull2, Last ink) {
  const std::vector<Point> points =
      image::curve_points(point_at(x1, y1), {angle1.real(), pull1.real()}, point_at(x2, y2),
                          {angle2.real(), pull2.real()});
  const image::Paint paint = std::is_same_v<Last, Ink> ? line_paint(context, Ink(ink.value))
                                                       : image::Paint{colour_of(context, ink)};
  const image::Placed curve = segment(points, paint, context);
  if (What == Box::Stays) return drawn_in(picture.picture(), curve);
  return drawn_over(picture.picture(), curve, ink_box(points, paint));
};

void define_drawing(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Drawing on images");
  library.define("add-line", "An image with a line between two points, grown to hold it.",
                 with_line<Box::Grows>);
  library.define("add-curve", "The same with a curve. Each end has a point, an angle and a pull.",
                 with_curve<Box::Grows, Ink>);
  library.define("add-solid-curve", "The same with a filled curve.",
                 with_curve<Box::Grows, Colour>);
  library.define("add-polygon", "The same with a polygon.",
                 [](const Call& call, Image picture, Vertices /*vertices*/, Mode mode, Ink ink) {
                   const image::Placed shape = polygon_at(call, 1, mode, ink);
                   return joined(shape.picture, image::Layer::Over, picture.picture(),
                                 Point{} - shape.origin);
                 });
  library.define("scene+line", "Like `add-line`, but cut to the scene.", with_line<Box::Stays>);
  library.define("scene+curve", "Like `add-curve`, but cut to the scene.",
                 with_curve<Box::Stays, Ink>);
  library.define("scene+polygon", "Like `add-polygon`, but cut to the scene.",
                 [](const Call& call, Image scene, Vertices /*vertices*/, Mode mode, Ink ink) {
                   return drawn_in(scene.picture(), polygon_at(call, 1, mode, ink));
                 });
}

}  // namespace

void define_scenes(LibraryBuilder& library) {
  define_placing(library);
  define_drawing(library);
}

}  // namespace pupil::teachpack
