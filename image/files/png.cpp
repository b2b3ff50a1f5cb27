#include "image/files/png.h"

#include <png.h>

#include <memory>

#include "image/error.h"

namespace pupil::image {
namespace {

using Closer = std::unique_ptr<png_image, decltype(&png_image_free)>;

[[noreturn]] void report_damage(const png_image& file) {
  const std::string cause = file.message;
  throw Error(cause == "read beyond end of data" ? "the PNG data is cut short"
                                                 : "the PNG data is damaged (" + cause + ")");
}

}  // namespace

Bitmap decode_png(std::string_view bytes, Budget& budget) {
  png_image file{};
  file.version = PNG_IMAGE_VERSION;
  const Closer closer(&file, png_image_free);
  if (png_image_begin_read_from_memory(&file, bytes.data(), bytes.size()) == 0) report_damage(file);
  file.format = PNG_FORMAT_RGBA;
  file.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  budget.require_memory(Bitmap::bytes_for(file.width, file.height));
  Bitmap bitmap(file.width, file.height);
  if (png_image_finish_read(&file, nullptr, bitmap.pixels().data(), 0, nullptr) == 0) {
    report_damage(file);
  }
  return bitmap;
}

std::string encode_png(const Bitmap& bitmap) {
  png_image file{};
  file.version = PNG_IMAGE_VERSION;
  file.width = static_cast<png_uint_32>(bitmap.width());
  file.height = static_cast<png_uint_32>(bitmap.height());
  file.format = PNG_FORMAT_RGBA;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(file);
  // The room is for the worst case, and left untouched where it is not needed.
  const auto room = std::make_unique_for_overwrite<char[]>(size);
  if (png_image_write_to_memory(&file, room.get(), &size, 0, bitmap.pixels().data(), 0, nullptr) ==
      0) {
    throw Error(std::string("the PNG could not be written (") + file.message + ")");
  }
  return {room.get(), size};
}

}  // namespace pupil::image
