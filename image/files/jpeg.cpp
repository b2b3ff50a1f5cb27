#include "image/files/jpeg.h"

#include <array>
#include <csetjmp>
#include <cstdio>
#include <string>

// Each of these needs what comes before it.
#include <jpeglib.h>

#include <jerror.h>

#include "image/error.h"

namespace pupil::image {
namespace {

// Each scan of a progressive file passes over the whole image, and real ones have about ten.
constexpr int most_scans = 100;
constexpr int exif_marker = JPEG_APP0 + 1;

// The Exif orientation, from 1 to 8, or 0 if there is none.
unsigned orientation_in(std::string_view exif) {
  constexpr std::string_view signature("Exif\0\0", 6);
  constexpr unsigned orientation_tag = 0x0112;
  if (!exif.starts_with(signature)) return 0;
  exif.remove_prefix(signature.size());
  const auto number = [&](std::size_t at, std::size_t size) {
    unsigned value = 0;
    for (std::size_t i = 0; i < size && at + size <= exif.size(); ++i) {
      value =
          value << 8U | static_cast<unsigned char>(exif[at + (exif[0] == 'M' ? i : size - 1 - i)]);
    }
    return value;
  };
  const std::size_t directory = number(4, 4);
  for (std::size_t entry = 0; entry < number(directory, 2); ++entry) {
    const std::size_t at = directory + 2 + 12 * entry;
    if (number(at, 2) == orientation_tag) return number(at + 8, 2);
  }
  return 0;
}

Affine upright_for(unsigned orientation) {
  constexpr std::array<double, 8> degrees{0, 0, 180, 180, 270, 90, 90, 270};
  constexpr std::array<double, 8> mirror{1, -1, 1, -1, -1, 1, -1, 1};
  if (orientation < 1 || orientation > degrees.size()) return {};
  return Affine::rotation(degrees[orientation - 1]) * Affine::scaling(mirror[orientation - 1], 1);
}

// libjpeg leaves cyan, magenta, yellow and black in a pixel's four bytes. In Adobe's files they
// count the light that each ink lets through, and in others the ink.
void convert_inks(Bitmap& bitmap, bool counts_light) {
  const auto light = [&](int ink) { return counts_light ? ink : 255 - ink; };
  for (Colour& pixel : bitmap.pixels()) {
    const auto under_black = [&](int ink) {
      return static_cast<std::uint8_t>(light(ink) * light(pixel.alpha) / 255);
    };
    pixel = {under_black(pixel.red), under_black(pixel.green), under_black(pixel.blue), 255};
  }
}

// libjpeg reports an error by calling a function that must not return. That one jumps back to
// `guarded`, across frames that have nothing to destroy.
class Decoder {
 public:
  Decoder() {
    state_.err = jpeg_std_error(&errors_);
    state_.client_data = this;
    errors_.error_exit = give_up;
    errors_.emit_message = [](j_common_ptr state, int /*level*/) {
      const int code = state->err->msg_code;
      if (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER) give_up(state);
    };
    progress_.progress_monitor = [](j_common_ptr state) {
      if (static_cast<Decoder*>(state->client_data)->state_.input_scan_number <= most_scans) return;
      state->err->msg_code = JERR_BAD_SCAN_SCRIPT;
      give_up(state);
    };
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { jpeg_destroy_decompress(&state_); }

  Photograph decode(std::string_view bytes, Resources& resources) {
    guarded([&] {
      jpeg_create_decompress(&state_);
      state_.progress = &progress_;
      jpeg_mem_src(&state_, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
      jpeg_save_markers(&state_, exif_marker, 0xFFFF);
      jpeg_read_header(&state_, TRUE);
    });
    resources.require_memory(Bitmap::bytes_for(state_.image_width, state_.image_height));
    Photograph photograph{{state_.image_width, state_.image_height}, upright()};
    const bool is_inks = state_.jpeg_color_space == JCS_CMYK || state_.jpeg_color_space == JCS_YCCK;
    guarded([&] {
      state_.out_color_space = is_inks ? JCS_CMYK : JCS_EXT_RGBA;
      jpeg_start_decompress(&state_);
      for (int y = 0; y < photograph.bitmap.height(); ++y) {
        auto* row = reinterpret_cast<JSAMPLE*>(photograph.bitmap.row(y));
        jpeg_read_scanlines(&state_, &row, 1);
      }
    });
    if (is_inks) convert_inks(photograph.bitmap, state_.saw_Adobe_marker != 0);
    return photograph;
  }

 private:
  [[noreturn]] static void give_up(j_common_ptr state) {
    std::longjmp(static_cast<Decoder*>(state->client_data)->escape_, 1);
  }

  template <typename Calls>
  void guarded(Calls calls) {
    if (setjmp(escape_) == 0) return calls();
    if (errors_.msg_code == JWRN_JPEG_EOF) throw Error("the JPEG data is cut short");
    std::array<char, JMSG_LENGTH_MAX> cause{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&state_), cause.data());
    throw Error(std::string("the JPEG data cannot be read (") + cause.data() + ")");
  }

  // XMP has the same marker as Exif, and may come first.
  [[nodiscard]] Affine upright() const {
    for (const auto* marker = state_.marker_list; marker != nullptr; marker = marker->next) {
      const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
      if (const unsigned orientation = orientation_in(data)) return upright_for(orientation);
    }
    return {};
  }

  jpeg_decompress_struct state_{};
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf escape_{};
};

}  // namespace

Photograph decode_jpeg(std::string_view bytes, Resources& resources) {
  return Decoder().decode(bytes, resources);
}

}  // namespace pupil::image
