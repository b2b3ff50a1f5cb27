// Pictures over, under, beside and above one another.
#include "image/pinhole.h"
#include "runtime/builtins/teachpacks/image/parameters.h"

namespace pupil::teachpack {
namespace {

using image::Anchor;
using image::Layer;
using image::Picture;
using image::Point;

// The point of a picture that is lined up with a point of another.
struct Spot {
  Anchor across = Anchor::Centre;
  Anchor down = Anchor::Centre;

  Point in(const Picture& picture) const { return anchor_point(picture, across, down); }
  bool is_pinhole() const { return across == Anchor::Pinhole || down == Anchor::Pinhole; }
};

// `places` is what the message calls the places that the built-in takes.
void require_pinholes(const Call& call, Spot spot, std::string_view places = "x-place or y-place") {
  if (!spot.is_pinhole()) return;
  for (const Value argument : call.arguments) {
    if (is_picture(argument) && !pinhole_of(picture_of(argument))) {
      refuse(call.builtin.name,
             "when " + std::string(places) +
                 " is 'pinhole or \"pinhole\", then all of the arguments must have pinholes");
    }
  }
}

// Joins each of the call's pictures to those before it: its `own` spot to their `earlier` spot.
Picture join_all(const Call& call, Layer layer, Spot earlier, Spot own) {
  const auto baseline =
      earlier.across == own.across ? image::Baseline::Lower : image::Baseline::Raised;
  call.context.charge(call.arguments.size() * node_cost);
  std::optional<Picture> all;
  for (const Value argument : call.arguments) {
    if (!is_picture(argument)) continue;
    const Picture& next = picture_of(argument);
    all = all ? joined(*all, layer, next, earlier.in(*all) - own.in(next), baseline) : next;
  }
  return all.value_or(Picture());
}

template <Layer How>
constexpr auto centred = [](const Call& call, Image /*first*/, Image /*second*/,
                            Rest<Image> /*more*/) { return join_all(call, How, {}, {}); };

template <Layer How>
constexpr auto aligned = [](const Call& call, XPlace x, YPlace y, Image /*first*/, Image /*second*/,
                            Rest<Image> /*more*/) {
  const Spot spot{x.anchor(call.context), y.anchor(call.context)};
  require_pinholes(call, spot);
  return join_all(call, How, spot, spot);
};

template <Layer How>
constexpr auto by_corner = [](Image first, Real x, Real y, Image second) {
  return joined(first.picture(), How, second.picture(), {x.real(), y.real()});
};

// The pinhole is the upper picture's.
Picture offset_from(Spot spot, Layer layer, const Picture& first, Point by, const Picture& second) {
  const Point offset = spot.in(first)-spot.in(second) + by;
  if (layer == Layer::Over) return joined(first, Layer::Over, second, offset);
  return joined(second, Layer::Over, first, Point{} - offset);
}

template <Layer How>
constexpr auto by_centre = [](Image first, Real x, Real y, Image second) {
  return offset_from({}, How, first.picture(), {x.real(), y.real()}, second.picture());
};

template <Layer How>
constexpr auto by_place = [](const Call& call, XPlace x_place, YPlace y_place, Image first, Real x,
                             Real y, Image second) {
  const Spot spot{x_place.anchor(call.context), y_place.anchor(call.context)};
  require_pinholes(call, spot);
  return offset_from(spot, How, first.picture(), {x.real(), y.real()}, second.picture());
};

template <Layer How>
constexpr auto by_pinholes =
    [](const Call& call, Image first, Image /*second*/, Rest<Image> /*more*/) {
      call.context.charge(call.arguments.size() * node_cost);
      const auto pinhole = [](const Picture& picture) {
        return pinhole_of(picture).value_or(central_pinhole(picture));
      };
      Picture all = with_pinhole(first.picture(), pinhole(first.picture()));
      for (const Value next : call.arguments.subspan(1)) {
        all = joined(all, How, picture_of(next), pinhole(all) - pinhole(picture_of(next)));
      }
      return all;
    };

Picture row_of(const Call& call, Anchor down) {
  require_pinholes(call, {Anchor::Start, down}, "y-place");
  return join_all(call, Layer::Over, {Anchor::End, down}, {Anchor::Start, down});
}

Picture column_of(const Call& call, Anchor across) {
  require_pinholes(call, {across, Anchor::Start}, "x-place");
  return join_all(call, Layer::Over, {across, Anchor::End}, {across, Anchor::Start});
}

}  // namespace

void define_overlays(LibraryBuilder& library) {
  constexpr Layer over = Layer::Over;
  constexpr Layer under = Layer::Under;
  library.section(Vocabulary::Image, "Overlaying images");
  library.define("overlay", "Images centred on one another, the first on top.", centred<over>);
  library.define("overlay/align", "The same, lined up at an x-place and a y-place.", aligned<over>);
  library.define("overlay/offset",
                 "The first image over the second, which is moved from the centre.",
                 by_centre<over>);
  library.define("overlay/align/offset", "The same, moved from an x-place and a y-place.",
                 by_place<over>);
  library.define("overlay/xy", "The same, moved from the top left.", by_corner<over>);
  library.define("overlay/pinhole", "Images lined up on their pinholes, or else their centres.",
                 by_pinholes<over>);
  library.define("underlay", "Like `overlay`, with the first at the bottom.", centred<under>);
  library.define("underlay/align", "Like `overlay/align`, with the first at the bottom.",
                 aligned<under>);
  library.define("underlay/offset", "Like `overlay/offset`, with the first at the bottom.",
                 by_centre<under>);
  library.define("underlay/align/offset",
                 "Like `overlay/align/offset`, with the first at the bottom.", by_place<under>);
  library.define("underlay/xy", "Like `overlay/xy`, with the first at the bottom.",
                 by_corner<under>);
  library.define("underlay/pinhole", "Like `overlay/pinhole`, with the first at the bottom.",
                 by_pinholes<under>);
  library.define("beside", "Images in a row, centred.",
                 [](const Call& call, Image /*first*/, Image /*second*/, Rest<Image> /*more*/) {
                   return row_of(call, Anchor::Centre);
                 });
  library.define("beside/align", "Images in a row, lined up at a y-place.",
                 [](const Call& call, YPlace y, Image /*first*/, Image /*second*/,
                    Rest<Image> /*more*/) { return row_of(call, y.anchor(call.context)); });
  library.define("above", "Images in a stack, centred.",
                 [](const Call& call, Image /*first*/, Image /*second*/, Rest<Image> /*more*/) {
                   return column_of(call, Anchor::Centre);
                 });
  library.define("above/align", "Images in a stack, lined up at an x-place.",
                 [](const Call& call, XPlace x, Image /*first*/, Image /*second*/,
                    Rest<Image> /*more*/) { return column_of(call, x.anchor(call.context)); });
}

}  // namespace pupil::teachpack
