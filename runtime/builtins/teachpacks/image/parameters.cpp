#include "runtime/builtins/teachpacks/image/parameters.h"

#include "runtime/builtins/htdp/posn.h"
#include "runtime/builtins/teachpacks/teachpacks.h"

namespace pupil {
namespace teachpack {
namespace {

constexpr std::array<std::string_view, 2> modes{"solid", "outline"};

std::uint8_t byte_of(Value number) { return static_cast<std::uint8_t>(to_double(number)); }

image::Paint pen_paint(const Context& context, Value pen) {
  const std::span<const Value> fields = structure_fields(pen);
  return {colour_of(context, pen),
          image::Style::Pen,
          byte_of(fields[1]),
          {PenStyle(fields[2]).choice(context), PenCap(fields[3]).choice(context),
           PenJoin(fields[4]).choice(context)}};
}

image::Corner corner_of(Value vertex) {
  const auto field = [&](std::size_t index) { return to_double(structure_fields(vertex)[index]); };
  if (!is_instance(vertex, pulled_point_type)) return {{field(0), field(1)}};
  return {{field(2), field(3)}, {field(1), field(0)}, {field(5), field(4)}};
}

}  // namespace

bool Mode::accepts(Context& context, Value value) {
  return find_word(context, value, modes).has_value() || Byte::accepts(context, value);
}

bool Colour::accepts(Context& context, Value value) {
  const std::optional<std::string> name = word_of(context, value);
  return name ? image::colour_named(*name).has_value() : is_instance(value, colour_type);
}

bool Posn::accepts(Context& /*context*/, Value value) { return is_instance(value, posn_type); }

image::Colour colour_of(const Context& context, Value ink) {
  // A pen that was given another pen keeps only that one's colour.
  if (is_instance(ink, pen_type)) ink = structure_fields(ink)[0];
  if (!is_instance(ink, colour_type)) {
    return image::colour_named(word_of(context, ink).value_or("")).value_or(image::black);
  }
  const std::span<const Value> parts = structure_fields(ink);
  return {byte_of(parts[0]), byte_of(parts[1]), byte_of(parts[2]), byte_of(parts[3])};
}

image::Paint line_paint(const Context& context, Ink ink) {
  if (is_instance(ink, pen_type)) return pen_paint(context, ink);
  return {colour_of(context, ink), image::Style::Pen};
}

image::Paint shape_paint(const Call& call, Mode mode, Ink ink) {
  const bool is_pen = is_instance(ink, pen_type);
  if (word_of(call.context, mode) == "outline") {
    return is_pen ? pen_paint(call.context, ink)
                  : image::Paint{colour_of(call.context, ink), image::Style::Outline};
  }
  if (is_pen) refuse_argument(call, call.arguments.size() - 1, Colour::description);
  image::Colour colour = colour_of(call.context, ink);
  if (is_number(mode)) colour.alpha = image::scale_down(unsigned{colour.alpha} * byte_of(mode));
  return {colour};
}

bool is_real_posn(Context& context, Value value) {
  return Posn::accepts(context, value) && Real::accepts(context, structure_fields(value)[0]) &&
         Real::accepts(context, structure_fields(value)[1]);
}

std::vector<image::Corner> corners_in(const Call& call, std::size_t index) {
  const ProperList vertices(call.arguments[index]);
  call.context.require_memory(vertices.size() * sizeof(image::Corner));
  std::vector<image::Corner> corners;
  for (const Value vertex : vertices) {
    if (!is_instance(vertex, pulled_point_type) && !is_real_posn(call.context, vertex)) {
      refuse_argument(call, index, "a list-of-posns-with-real-valued-x-and-y-coordinates");
    }
    corners.push_back(corner_of(vertex));
  }
  return corners;
}

}  // namespace teachpack

void define_image_teachpack(LibraryBuilder& library) {
  teachpack::define_shapes(library);
  teachpack::define_overlays(library);
  teachpack::define_scenes(library);
  teachpack::define_transforms(library);
  teachpack::define_bitmaps(library);
  teachpack::define_structures(library);
}

}  // namespace pupil
