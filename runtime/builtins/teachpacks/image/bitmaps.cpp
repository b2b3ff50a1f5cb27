// From pictures to pixels and files, and back.
#include "image/draw/render.h"
#include "image/files/files.h"
#include "image/pinhole.h"
#include "image/shapes.h"
#include "runtime/builtins/teachpacks/files.h"
#include "runtime/builtins/teachpacks/image/parameters.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {
namespace {

using image::Picture;
using Path = Expected<String, "a path-string">;

constexpr std::uint64_t pixel_cost = 4;
constexpr std::uint64_t decoded_pixels_per_unit = 4;

// Racket keeps each component multiplied by the alpha, and that loses some of it. The product is
// rounded in a bitmap, and cut short in a shape.
image::Colour as_racket_keeps(image::Colour pixel, bool is_bitmap) {
  if (pixel.alpha == 0) return {255, 255, 255, 0};
  const unsigned alpha = pixel.alpha;
  const auto kept = [&](unsigned component) {
    const unsigned product =
        is_bitmap ? image::scale_down(component * alpha) : component * alpha * 257 / 255 / 256;
    return static_cast<std::uint8_t>((product * 255 + alpha / 2) / alpha);
  };
  return {kept(pixel.red), kept(pixel.green), kept(pixel.blue), pixel.alpha};
}

// Colours cannot change, so a run of like pixels shares one.
Value colour_list_of(Context& context, const Picture& picture) {
  const image::Bitmap bitmap = render(picture, context);
  const std::span<const image::Colour> pixels = bitmap.pixels();
  context.charge(pixels.size());
  context.require_memory(pixels.size() * 2 * sizeof(Value) + pixels.size_bytes());
  Value list = Value::null();
  for (std::size_t i = pixels.size(); i-- > 0;) {
    if (list.is_pair() && pixels[i] == pixels[i + 1]) {
      list = make_pair(context.heap, list.car(), list);
      continue;
    }
    context.charge(pixel_cost);
    const image::Colour pixel = as_racket_keeps(pixels[i], is_bitmap(picture));
    const Value colour = make_structure(context.heap, colour_type,
                                        {Value::fixnum(pixel.red), Value::fixnum(pixel.green),
                                         Value::fixnum(pixel.blue), Value::fixnum(pixel.alpha)});
    list = make_pair(context.heap, colour, list);
  }
  return list;
}

// The call's arguments at this index and the next are the sides of a bitmap.
void require_whole_sides(const Call& call, std::size_t index) {
  for (const std::size_t side : {index, index + 1}) {
    if (!is_natural(call.arguments[side])) refuse_argument(call, side, "a natural number");
  }
}

Picture bitmap_of(const Call& call, ProperList colours, Size width, Size height) {
  Context& context = call.context;
  const std::size_t count = colours.size();
  if (width.real() * height.real() != static_cast<double>(count)) {
    refuse(call.builtin.name,
           "the length of the color list to match the product of the width and the height, but the "
           "list has " +
               std::to_string(count) + " elements and the width and height are " +
               show(context, width) + " and " + show(context, height) + " respectively");
  }
  if (count == 0) return image::blank(width.real(), height.real());
  require_whole_sides(call, 1);
  context.charge(count * pixel_cost);
  context.require_memory(count * sizeof(image::Colour));
  image::Bitmap bitmap(width.value.as_fixnum(), height.value.as_fixnum());
  image::Colour* pixel = bitmap.pixels().data();
  for (const Value colour : colours) {
    *pixel = colour_of(context, colour);
    // Here Racket takes even "transparent" as opaque.
    if (!is_structure(colour)) pixel->alpha = 255;
    ++pixel;
  }
  return from_bitmap(std::move(bitmap));
}

Picture frozen(Context& context, const Picture& picture) {
  return from_bitmap(render(picture, context));
}

// Takes an image, or a width, a height and an image, or a left and a top before those.
Picture freeze_part(const Call& call) {
  const std::size_t count = call.arguments.size();
  if (count % 2 == 0 || count > 5)
    refuse(call.builtin.name, "expects 1, 3 or 5 arguments, but found " + std::to_string(count));
  std::array<double, 4> window{};
  for (std::size_t i = 0; i + 1 < count; ++i) {
    const bool is_side = i + 3 >= count;
    (is_side ? signature::Traits<Size>::check : signature::Traits<Real>::check)(
        call.context, call.builtin, call.arguments, i);
    window[i + 5 - count] = to_double(call.arguments[i]);
  }
  signature::Traits<Image>::check(call.context, call.builtin, call.arguments, count - 1);
  const Picture& picture = picture_of(call.arguments.back());
  if (count == 1) return frozen(call.context, picture);
  if (window[2] * window[3] != 0) require_whole_sides(call, count - 3);
  return frozen(call.context,
                through_window(picture, {window[0], window[1]}, window[2], window[3]));
}

Picture picture_in_file(Context& context, std::string_view who, Value path) {
  const std::optional<std::string> bytes = read_file(context, who, path);
  if (!bytes) refuse(who, "could not find the file " + text_to_utf8(path));
  if (bytes->starts_with("BM") || bytes->starts_with("/* XPM")) {
    refuse(who,
           text_to_utf8(path) + " is in a format that Pupil lacks; it reads PNG, JPEG and GIF");
  }
  try {
    Picture picture = image::decode_image_file(*bytes, context);
    context.charge(static_cast<std::uint64_t>(picture.width() * picture.height()) /
                   decoded_pixels_per_unit);
    return picture;
  } catch (const image::Error& error) {
    refuse(who, "cannot use " + text_to_utf8(path) + ": " + error.what());
  }
}

// The part of a picture that a file holds.
Picture part_to_save(const Picture& picture, std::optional<Size> width,
                     std::optional<Size> height) {
  return through_window(with_cross_hairs(picture), {},
                        width ? width->real() : image::round_size(picture.width()),
                        height ? height->real() : image::round_size(picture.height()));
}

// The picture goes in as a bitmap.
std::string to_svg(Context& context, const Picture& picture) {
  const std::string size = "width=\"" + std::to_string(picture.rounded_width()) + "\" height=\"" +
                           std::to_string(picture.rounded_height()) + "\"";
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + "><image " + size +
         " href=\"data:image/png;base64," + image::to_base64(to_png(picture, context)) +
         "\"/></svg>\n";
}

void define_picture_files(LibraryBuilder& library) {
  library
      .define(
          "bitmap/file", "The picture in a PNG, JPEG or GIF file in the program's folder.",
          [](Context& context, Path path) { return picture_in_file(context, "bitmap/file", path); })
      .reading_files();
  library
      .define("%bitmap", "What the form `bitmap` calls.",
              [](Context& context, Path path) { return picture_in_file(context, "bitmap", path); })
      .reading_files();
  library
      .define("bitmap/url", "Fails, since programs cannot reach the network.",
              [](const Call& call, Expected<String, "a string"> /*url*/) {
                refuse_network(call.builtin.name);
              })
      .with_effects();
  library
      .define("save-image", "Writes a PNG file, in memory, and gives true.",
              [](const Call& call, Image picture, Path path, std::optional<Size> width,
                 std::optional<Size> height) {
                write_file(call.context, call.builtin.name, path,
                           to_png(part_to_save(picture.picture(), width, height), call.context));
                return true;
              })
      .with_effects();
  library
      .define("save-svg-image", "Writes an SVG file that holds a bitmap, in memory.",
              [](const Call& call, Image picture, Path path, std::optional<Size> width,
                 std::optional<Size> height) {
                write_file(call.context, call.builtin.name, path,
                           to_svg(call.context, part_to_save(picture.picture(), width, height)));
              })
      .with_effects();
}

}  // namespace

void define_bitmaps(LibraryBuilder& library) {
  library.section(Vocabulary::Image, "Bitmaps");
  library.define(
      "image->color-list", "The colours of an image's pixels, row by row.",
      [](Context& context, Image picture) { return colour_list_of(context, picture.picture()); });
  library.define("color-list->bitmap",
                 "An image of some width and height, from its pixels' colours.",
                 [](const Call& call, ListOf<Colour, "a color-list"> colours, Size width,
                    Size height) { return bitmap_of(call, colours.elements(), width, height); });
  library.define(
      "freeze",
      "A bitmap of an image. A width and a height, or a left, a top and those, may come first.",
      [](const Call& call, Value /*first*/, Rest<Value> /*more*/) { return freeze_part(call); });
  define_picture_files(library);
}

}  // namespace pupil::teachpack
