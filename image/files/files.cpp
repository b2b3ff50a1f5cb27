#include "image/files/files.h"

#include "image/compose.h"
#include "image/draw/render.h"
#include "image/files/gif.h"
#include "image/files/jpeg.h"
#include "image/files/png.h"
#include "image/limits.h"
#include "image/shapes.h"

namespace pupil::image {

Picture decode_image_file(std::string_view bytes, Resources& resources) {
  if (bytes.starts_with("\x89PNG")) return from_bitmap(decode_png(bytes, resources));
  if (bytes.starts_with("GIF8")) return from_bitmap(decode_gif(bytes, resources));
  if (bytes.starts_with(jpeg_signature)) return from_bitmap(decode_jpeg(bytes, resources).bitmap);
  throw Error("the data is not a PNG, JPEG or GIF image");
}

Picture decode_upright_image_file(std::string_view bytes) {
  Unlimited resources;
  if (!bytes.starts_with(jpeg_signature)) return decode_image_file(bytes, resources);
  Photograph photograph = decode_jpeg(bytes, resources);
  return transformed({from_bitmap(std::move(photograph.bitmap)), {}}, photograph.upright, resources)
      .picture;
}

std::string to_png(const Picture& picture, Resources& resources) {
  const Bitmap bitmap = render_for_display(picture, resources);
  resources.charge(bitmap.pixels().size() * 4);
  return encode_png(bitmap);
}

std::string to_base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve((bytes.size() + 2) / 3 * 4);
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(bytes.size() - at, 3);
    unsigned group = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      group = group << 8U | (i < count ? static_cast<unsigned char>(bytes[at + i]) : 0U);
    }
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= count ? digits[group >> (18 - 6 * i) & 63U] : '=';
  }
  return text;
}

std::string to_data_url(const Picture& picture, Resources& resources) {
  const Picture shown = shrunk_to_fit(picture, limits::page_side, limits::page_side);
  return "data:image/png;base64," + to_base64(to_png(shown, resources));
}

std::string to_html(const Picture& picture) {
  const std::string name = "image " + picture.size_text();
  try {
    Unlimited resources;
    return R"(<img class="picture" alt=")" + name + R"(" title=")" + name + R"(" src=")" +
           to_data_url(picture, resources) + R"(">)";
  } catch (const Error& error) {
    return R"(<span class="picture" title=")" + std::string(error.what()) + R"(">#&lt;)" + name +
           "&gt;</span>";
  }
}

}  // namespace pupil::image
