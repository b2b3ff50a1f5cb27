// Decoding the kinds of file that students paste and insert.
#include "image/files/files.h"

#include <gif_lib.h>
#include <gmock/gmock.h>
#include <png.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "image/files/gif.h"
#include "image/files/jpeg.h"
#include "image/files/png.h"
#include "tests/image/sample_file.h"

namespace pupil::image {
namespace {

constexpr int file_side = 9;  // Enough for every pass of either kind of interlacing.

// One of four levels, in a pattern that tells rows and columns apart.
int level_at(int x, int y) { return (x + y * y / 2 + y) % 4; }

std::uint8_t brightness_of(int level) { return static_cast<std::uint8_t>(level * 85); }

// Every channel of a pixel holds its level. A palette has the same greys.
std::string png_of_levels(int type, int depth, int interlace, double gamma = 0) {
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp writer, png_bytep bytes, std::size_t size) {
    static_cast<std::string*>(png_get_io_ptr(writer))->append(bytes, bytes + size);
  };
  png_set_write_fn(png, &file, append, [](png_structp) {});
  png_set_IHDR(png, info, file_side, file_side, depth, type, interlace, 0, 0);
  const png_color greys[] = {{0, 0, 0}, {85, 85, 85}, {170, 170, 170}, {255, 255, 255}};
  const png_byte opacities[] = {0, 85, 170, 255};
  if (type == PNG_COLOR_TYPE_PALETTE) {
    png_set_PLTE(png, info, greys, 4);
    png_set_tRNS(png, info, opacities, 4, nullptr);
  }
  if (gamma > 0) png_set_gAMA(png, info, gamma);
  png_write_info(png, info);
  png_set_packing(png);
  const std::size_t pixel_bytes = png_get_channels(png, info) * (depth == 16 ? 2U : 1U);
  for (int pass = png_set_interlace_handling(png); pass > 0; --pass) {
    for (int y = 0; y < file_side; ++y) {
      std::vector<png_byte> row;
      for (int x = 0; x < file_side; ++x) {
        const int level = level_at(x, y);
        row.insert(row.end(), pixel_bytes,
                   depth == 2 ? static_cast<png_byte>(level) : brightness_of(level));
      }
      png_write_row(png, row.data());
    }
  }
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return file;
}

// Level 0 is transparent.
std::string interlaced_gif_of_levels() {
  std::string file;
  const auto append = [](GifFileType* writer, const GifByteType* bytes, int size) {
    static_cast<std::string*>(writer->UserData)->append(bytes, bytes + size);
    return size;
  };
  GifFileType* gif = EGifOpen(&file, append, nullptr);
  GifColorType greys[] = {{0, 0, 0}, {85, 85, 85}, {170, 170, 170}, {255, 255, 255}};
  const ColorMapObject palette = {4, 2, false, greys};
  const GifByteType transparency[] = {1, 0, 0, 0};
  EGifPutScreenDesc(gif, file_side, file_side, 2, 0, &palette);
  EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, transparency);
  EGifPutImageDesc(gif, 0, 0, file_side, file_side, true, nullptr);
  for (const int y : {0, 8, 4, 2, 6, 1, 3, 5, 7}) {
    for (int x = 0; x < file_side; ++x)
      EGifPutPixel(gif, static_cast<GifPixelType>(level_at(x, y)));
  }
  EGifCloseFile(gif, nullptr);
  return file;
}

template <typename ColourOf>
Bitmap bitmap_of_levels(ColourOf colour_of) {
  Bitmap bitmap(file_side, file_side);
  for (int y = 0; y < file_side; ++y) {
    for (int x = 0; x < file_side; ++x) bitmap.row(y)[x] = colour_of(brightness_of(level_at(x, y)));
  }
  return bitmap;
}

TEST(ImageFiles, EveryKindOfPngHasTheSamePixels) {
  Unlimited resources;
  for (const auto& [type, depth] : std::vector<std::pair<int, int>>{{PNG_COLOR_TYPE_PALETTE, 2},
                                                                    {PNG_COLOR_TYPE_GRAY, 2},
                                                                    {PNG_COLOR_TYPE_GRAY, 8},
                                                                    {PNG_COLOR_TYPE_GRAY, 16},
                                                                    {PNG_COLOR_TYPE_GA, 8},
                                                                    {PNG_COLOR_TYPE_GA, 16},
                                                                    {PNG_COLOR_TYPE_RGB, 8},
                                                                    {PNG_COLOR_TYPE_RGB, 16},
                                                                    {PNG_COLOR_TYPE_RGBA, 16}}) {
    const bool has_alpha = type == PNG_COLOR_TYPE_PALETTE || (type & PNG_COLOR_MASK_ALPHA) != 0;
    const Bitmap expected = bitmap_of_levels([&](std::uint8_t grey) {
      return Colour{grey, grey, grey, has_alpha ? grey : std::uint8_t{255}};
    });
    for (const int interlace : {PNG_INTERLACE_NONE, PNG_INTERLACE_ADAM7}) {
      EXPECT_TRUE(decode_png(png_of_levels(type, depth, interlace), resources) == expected)
          << "type " << type << ", depth " << depth << ", interlace " << interlace;
    }
  }
}

TEST(ImageFiles, ALinearPngIsBroughtToSrgb) {
  Unlimited resources;
  const Bitmap bitmap = decode_png(png_of_levels(PNG_COLOR_TYPE_RGB, 8, 0, 1.0), resources);
  EXPECT_EQ(bitmap.row(0)[1].red, 155);  // A third, to the power of 1 / 2.2.
}

TEST(ImageFiles, AGifKeepsItsRowsAndItsTransparency) {
  Unlimited resources;
  EXPECT_TRUE(decode_gif(interlaced_gif_of_levels(), resources) ==
              bitmap_of_levels([](std::uint8_t grey) {
                return grey == 0 ? Colour{} : Colour{grey, grey, grey, 255};
              }));
}

TEST(ImageFiles, AJpegIsTurnedOnlyOnRequest) {
  Unlimited resources;
  for (const char* name : {"sideways.jpg", "exif-after-xmp.jpg"}) {
    EXPECT_EQ(decode_image_file(sample_file(name), resources).size_text(), "16×8");
    EXPECT_EQ(decode_upright_image_file(sample_file(name)).size_text(), "8×16");
  }
}

TEST(ImageFiles, AJpegInInksHasItsColours) {
  Unlimited resources;
  const Colour colour = decode_jpeg(sample_file("inks.jpg"), resources).bitmap.row(0)[0];
  EXPECT_NEAR(colour.red, 51, 12);
  EXPECT_NEAR(colour.green, 102, 12);
  EXPECT_NEAR(colour.blue, 153, 12);
  EXPECT_EQ(colour.alpha, 255);
}

TEST(ImageFiles, ADamagedFileSaysWhatIsWrong) {
  const auto refusal = [](const std::string& bytes) -> std::string {
    try {
      return decode_upright_image_file(bytes).size_text();
    } catch (const Error& error) {
      return error.what();
    }
  };
  std::string png = png_of_levels(PNG_COLOR_TYPE_RGB, 8, 0);
  const std::string jpeg = sample_file("halves.jpg");
  EXPECT_EQ(refusal("BM"), "the data is not a PNG, JPEG or GIF image");
  EXPECT_EQ(refusal(png.substr(0, png.size() / 2)), "the PNG data is cut short");
  EXPECT_EQ(refusal(jpeg.substr(0, jpeg.size() - 10)), "the JPEG data is cut short");
  EXPECT_EQ(refusal(interlaced_gif_of_levels().substr(0, 50)), "the GIF data is cut short");
  png[png.size() / 2] ^= 1;
  EXPECT_THAT(refusal(png), testing::HasSubstr("the PNG data is damaged"));
}

}  // namespace
}  // namespace pupil::image
