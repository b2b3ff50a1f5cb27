#include "image/files/png.h"

#include <png.h>

#include <array>
#include <csetjmp>
#include <cstdio>
#include <memory>
#include <new>
#include <vector>

#include "image/error.h"

namespace pupil::image {
namespace {

// libpng's simplified reader mixes up the rows of an interlaced 16-bit file, so this asks the full
// one for the same conversions. It reports an error by a jump back to `guarded`, across frames that
// have nothing to destroy.
class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, give_up,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Bitmap decode(Resources& resources) {
    if (info_ == nullptr) throw std::bad_alloc();
    guarded([&] {
      png_set_read_fn(png_, this, read_bytes);
      png_set_benign_errors(png_, 1);
      png_read_info(png_, info_);
    });
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    resources.require_memory(Bitmap::bytes_for(width, height));
    Bitmap bitmap(width, height);
    std::vector<png_bytep> rows(height);
    for (int y = 0; y < bitmap.height(); ++y) {
      rows[static_cast<std::size_t>(y)] = reinterpret_cast<png_bytep>(bitmap.row(y));
    }
    guarded([&] {
      // A file with another gamma is brought to sRGB's, as in Racket.
      png_set_alpha_mode_fixed(png_, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
      png_set_expand(png_);
      png_set_scale_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 0xFFFF, PNG_FILLER_AFTER);
      png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
      png_read_image(png_, rows.data());
    });
    return bitmap;
  }

 private:
  static void read_bytes(png_structp png, png_bytep out, std::size_t count) {
    auto& self = *static_cast<PngDecoder*>(png_get_io_ptr(png));
    self.is_cut_short_ = count > self.rest_.size();
    if (self.is_cut_short_) png_error(png, "");
    self.rest_.remove_prefix(self.rest_.copy(reinterpret_cast<char*>(out), count));
  }

  static void give_up(png_structp png, png_const_charp cause) {
    auto& self = *static_cast<PngDecoder*>(png_get_error_ptr(png));
    std::snprintf(self.cause_.data(), self.cause_.size(), "%s", cause);
    png_longjmp(png, 1);
  }

  template <typename Calls>
  void guarded(Calls calls) {
    if (setjmp(png_jmpbuf(png_)) == 0) return calls();
    throw Error(is_cut_short_ ? "the PNG data is cut short"
                              : std::string("the PNG data is damaged (") + cause_.data() + ")");
  }

  std::string_view rest_;
  bool is_cut_short_ = false;
  std::array<char, 64> cause_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

Bitmap decode_png(std::string_view bytes, Resources& resources) {
  return PngDecoder(bytes).decode(resources);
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
