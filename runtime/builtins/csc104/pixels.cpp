// From pictures to pixels, and back.
#include "image/draw/render.h"
#include "image/shapes.h"
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/csc104/picture_parameters.h"

namespace pupil {
namespace {

constexpr std::uint64_t colour_cost = 4;
constexpr std::size_t pair_bytes = 2 * sizeof(Value);

// Lists cannot change, so a run of like pixels shares one colour.
Value colours_of(Context& context, const image::Bitmap& bitmap) {
  const std::span<const image::Colour> pixels = bitmap.pixels();
  context.charge(pixels.size());
  context.require_memory(pixels.size() * pair_bytes + pixels.size_bytes());
  Value list = Value::null();
  Value colour = Value::null();
  for (std::size_t i = pixels.size(); i-- > 0;) {
    if (colour.is_null() || pixels[i] != pixels[i + 1]) {
      context.charge(colour_cost);
      // What nothing covers is transparent white, as it is in the original.
      const image::Colour pixel =
          pixels[i].alpha == 0 ? image::Colour{255, 255, 255, 0} : pixels[i];
      colour = make_colour(context, pixel, true);
    }
    list = make_pair(context.heap, colour, list);
  }
  return list;
}

image::Picture image_of(const Call& call, ProperList colours, Natural width, Natural height) {
  const std::size_t count = colours.size();
  if (width.real() * height.real() != static_cast<double>(count)) {
    call.fail("needed as many colours as the width times the height, but received " +
              count_of(count, "colour"));
  }
  if (count == 0) return image::blank(width.real(), height.real());
  call.context.charge(count * colour_cost);
  call.context.require_memory(count * sizeof(image::Colour));
  image::Bitmap bitmap(width.value.as_fixnum(), height.value.as_fixnum());
  image::Colour* pixel = bitmap.pixels().data();
  for (const Value colour : colours) {
    if (!Colour::accepts(call.context, colour)) {
      reject(call.context, call.builtin.name,
             "each element of the list to be " + std::string(Colour::description), colour);
    }
    *pixel++ = Colour(colour).bytes();
  }
  return from_bitmap(std::move(bitmap));
}

}  // namespace

void define_pixels(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104, "Pixels");
  library.define("render", "Flattens an image to a bitmap.", [](Context& context, Image image) {
    return from_bitmap(render(image.picture(), context));
  });
  library.define("image->colors image→colors image->colours image→colours",
                 "The colours of an image's pixels, row by row, each with its opacity.",
                 [](Context& context, Image image) {
                   return colours_of(context, render(image.picture(), context));
                 });
  library.define("colors->image colors→image colours->image colours→image",
                 "An image of some width and height, from its pixels' colours, row by row.",
                 [](const Call& call, ProperList colours, Natural width, Natural height) {
                   return image_of(call, colours, width, height);
                 });
}

}  // namespace pupil
