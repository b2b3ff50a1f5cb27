#include "image/files/gif.h"

#include <gif_lib.h>

#include <span>
#include <string>
#include <vector>

#include "image/error.h"

namespace pupil::image {
namespace {

// It reads record by record, as DGifSlurp would inflate every frame of an animation unasked.
class GifDecoder {
 public:
  explicit GifDecoder(std::string_view bytes) : rest_(bytes) {
    int cause = 0;
    file_ = DGifOpen(this, read_bytes, &cause);
    if (file_ == nullptr) refuse(cause);
  }
  GifDecoder(const GifDecoder&) = delete;
  GifDecoder& operator=(const GifDecoder&) = delete;
  ~GifDecoder() { DGifCloseFile(file_, nullptr); }

  Bitmap decode(Resources& resources) {
    find_first_frame();
    const GifImageDesc& frame = file_->Image;
    const ColorMapObject* palette = frame.ColorMap != nullptr ? frame.ColorMap : file_->SColorMap;
    if (palette == nullptr) refuse(D_GIF_ERR_NO_COLOR_MAP);
    if (frame.Width == 0 || frame.Height == 0) refuse(D_GIF_ERR_IMAGE_DEFECT);
    resources.require_memory(Bitmap::bytes_for(frame.Width, frame.Height));
    Bitmap bitmap(frame.Width, frame.Height);
    for (const Pass pass :
         frame.Interlace ? std::span<const Pass>(interlaced) : std::span<const Pass>(in_order)) {
      for (int y = pass.first; y < frame.Height; y += pass.step) read_row(*palette, bitmap.row(y));
    }
    return bitmap;
  }

 private:
  struct Pass {
    int first;
    int step;
  };
  static constexpr Pass in_order[] = {{0, 1}};
  static constexpr Pass interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

  static int read_bytes(GifFileType* file, GifByteType* out, int count) {
    std::string_view& rest = static_cast<GifDecoder*>(file->UserData)->rest_;
    const std::size_t size =
        rest.copy(reinterpret_cast<char*>(out), static_cast<std::size_t>(count));
    rest.remove_prefix(size);
    return static_cast<int>(size);
  }

  [[noreturn]] void refuse(int cause) const {
    if (rest_.empty()) throw Error("the GIF data is cut short");
    const char* words = GifErrorString(cause);
    throw Error(std::string("the GIF data is damaged (") + (words != nullptr ? words : "") + ")");
  }

  void check(int status) const {
    if (status == GIF_ERROR) refuse(file_->Error);
  }

  void find_first_frame() {
    for (GifRecordType record = UNDEFINED_RECORD_TYPE; record != IMAGE_DESC_RECORD_TYPE;) {
      check(DGifGetRecordType(file_, &record));
      if (record == TERMINATE_RECORD_TYPE) refuse(D_GIF_ERR_NO_IMAG_DSCR);
      if (record == EXTENSION_RECORD_TYPE) read_extension();
    }
    check(DGifGetImageDesc(file_));
  }

  // A block starts with its length.
  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    check(DGifGetExtension(file_, &code, &block));
    GraphicsControlBlock control{};
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr &&
        DGifExtensionToGCB(block[0], block + 1, &control) == GIF_OK) {
      transparent_ = control.TransparentColor;
    }
    while (block != nullptr) check(DGifGetExtensionNext(file_, &block));
  }

  void read_row(const ColorMapObject& palette, Colour* pixel) {
    indices_.resize(static_cast<std::size_t>(file_->Image.Width));
    check(DGifGetLine(file_, indices_.data(), file_->Image.Width));
    for (const int index : indices_) {
      const GifColorType colour =
          index < palette.ColorCount ? palette.Colors[index] : GifColorType{};
      *pixel++ =
          index == transparent_ ? Colour{} : Colour{colour.Red, colour.Green, colour.Blue, 255};
    }
  }

  std::string_view rest_;
  GifFileType* file_ = nullptr;
  int transparent_ = NO_TRANSPARENT_COLOR;
  std::vector<GifPixelType> indices_;
};

}  // namespace

Bitmap decode_gif(std::string_view bytes, Resources& resources) {
  return GifDecoder(bytes).decode(resources);
}

}  // namespace pupil::image
