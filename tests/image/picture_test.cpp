#include <gmock/gmock.h>

#include <numbers>

#include "image/compare.h"
#include "image/draw/render.h"
#include "image/files/codec.h"
#include "image/files/files.h"
#include "image/limits.h"
#include "image/pinhole.h"
#include "image/teachpack/arrange.h"
#include "image/teachpack/paths.h"
#include "tests/image/random_pictures.h"
#include "tests/image/sample_file.h"

namespace pupil::image {
namespace {

using testing::HasSubstr;

constexpr Colour red{255, 0, 0, 255};
constexpr Paint solid{black, Style::Solid};
constexpr Paint outline{black, Style::Outline};

class Counting final : public Resources {
 public:
  void charge(std::uint64_t amount) override { work += amount; }
  void require_memory(std::uint64_t bytes) override { memory = std::max(memory, bytes); }

  std::uint64_t work = 0;
  std::uint64_t memory = 0;
};

template <typename Action>
std::string refusal_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no refusal";
}

Picture sierpinski(int depth) {
  Picture picture = triangle(2, solid);
  for (; depth > 0; --depth) picture = above(picture, beside(picture, picture));
  return picture;
}

Picture doubled(Picture picture, int times, Picture (*join)(const Picture&, const Picture&)) {
  for (; times > 0; --times) picture = join(picture, picture);
  return picture;
}

class Pictures : public testing::Test {
 protected:
  bool same(const Picture& a, const Picture& b) { return same_picture(a, b, resources); }

  // A row of text for each row of pixels: `#` opaque, `+` partly, `.` transparent.
  std::string sketch(const Picture& picture) {
    const Bitmap bitmap = render_for_display(picture, resources);
    std::string text;
    for (int y = 0; y < bitmap.height(); ++y) {
      for (int x = 0; x < bitmap.width(); ++x) {
        const int alpha = bitmap.row(y)[x].alpha;
        text += alpha == 255 ? '#' : alpha == 0 ? '.' : '+';
      }
      text += ' ';
    }
    return text;
  }

  double inked_area(const Picture& picture) {
    double area = 0;
    const Bitmap bitmap = render_for_display(picture, resources);
    for (const Colour pixel : bitmap.pixels()) area += pixel.alpha / 255.0;
    return area;
  }

  Counting resources;
};

TEST_F(Pictures, HalvesRoundToEvenDespiteRoundingError) {
  for (const double error : {-1e-12, 0.0, 1e-12}) {
    EXPECT_EQ(round_size(4.5 + error), 4);
    EXPECT_EQ(round_size(5.5 + error), 6);
  }
  EXPECT_EQ(round_size(4.501), 5);
  EXPECT_EQ(rectangle(1e20, 0.5, solid).size_text(), "100000000000000000000×0");
}

TEST_F(Pictures, ATurnedBoxFitsTheShapes) {
  const Picture tilted = turned(oval(20, 10, outline), 30, resources);
  EXPECT_NEAR(tilted.width(), 18.03, 0.005);
  EXPECT_NEAR(tilted.height(), 13.23, 0.005);
}

TEST_F(Pictures, OutlinesAreCrispAndOnePixelWideAtAnyScale) {
  EXPECT_EQ(sketch(rectangle(3, 2, outline)), "#### #..# #### ");
  EXPECT_EQ(sketch(scaled(rectangle(30, 20, outline), 0.1, 0.1)), "#### #..# #### ");
  EXPECT_EQ(sketch(rectangle(3, 0, outline)), "#### ");
  EXPECT_EQ(sketch(rectangle(2.5, 1, solid)), "##+ ");
}

TEST_F(Pictures, FillsCoverTheirArea) {
  EXPECT_NEAR(inked_area(oval(100, 60, solid)), std::numbers::pi * 50 * 30, 10);
  EXPECT_NEAR(inked_area(turned(oval(100, 6, solid), 40, resources)), std::numbers::pi * 50 * 3, 3);
  EXPECT_NEAR(inked_area(triangle(100, solid)), 2500 * std::numbers::sqrt3, 2);
  EXPECT_NEAR(inked_area(oval(100, 100, outline)), std::numbers::pi * 100, 4);
  EXPECT_NEAR(inked_area(scaled(triangle(2, solid), 20000, 1)), 20000 * std::numbers::sqrt3, 300);
}

TEST_F(Pictures, OnlyWhatIsDrawnCounts) {
  const Picture block = rectangle(10, 10, solid);
  const Picture frame = rectangle(10, 10, outline);
  EXPECT_TRUE(same(beside(block, block), rectangle(20, 10, solid)));
  EXPECT_FALSE(same(beside(frame, frame), rectangle(20, 10, outline)));
  EXPECT_TRUE(same(overlaid(block, oval(6, 6, {red})), block));
  EXPECT_FALSE(same(overlaid(oval(1, 1, {red}), block), block));
  EXPECT_FALSE(same(blank(5, 5), rectangle(5, 5, {{255, 255, 255, 255}})));
  EXPECT_TRUE(same(blank(5, 5), rectangle(5, 5, {{255, 0, 0, 0}})));
}

TEST_F(Pictures, CutPiecesFitTogether) {
  const Picture whole = star(31, solid);
  EXPECT_TRUE(same(beside(cropped(whole, {0, 0, 12, 31}), cropped(whole, {12, 0, 31, 31})), whole));
  EXPECT_TRUE(
      same(cropped(oval(1e9, 1e9, solid), {5e8, 5e8, 5e8 + 4, 5e8 + 4}), rectangle(4, 4, solid)));
}

TEST_F(Pictures, BitmapsKeepTheirColours) {
  const Picture shapes = overlaid(star(20, {{10, 200, 30, 127}}), oval(20, 20, {red}));
  const Picture flat = from_bitmap(render(shapes, resources));
  EXPECT_TRUE(same(flat, shapes));
  EXPECT_TRUE(same(decode_image_file(to_png(shapes, resources), resources), shapes));
  EXPECT_TRUE(same(from_bitmap(render(turned(flat, 90, resources), resources)),
                   turned(flat, 90, resources)));
  EXPECT_TRUE(same(scaled(from_bitmap(render(rectangle(1, 1, {red}), resources)), 7, 3),
                   rectangle(7, 3, {red})));
}

TEST_F(Pictures, TextHasTheSameSizeEverywhere) {
  const auto words = [&](std::u32string_view letters) {
    return text(letters, {12, black}, resources);
  };
  EXPECT_EQ(words(U"Hi!").size_text(), "17×15");
  EXPECT_EQ(words(U"Hi!").baseline(), 12);
  EXPECT_EQ(words(U"").size_text(), "0×15");
  EXPECT_EQ(words(U"H\nHi!").size_text(), "17×30");
  EXPECT_TRUE(same(beside(words(U"H"), words(U"i!")), words(U"Hi!")));
  EXPECT_FALSE(same(words(U"猫"), words(U"犬")));
}

TEST_F(Pictures, ADifferenceIsLocated) {
  const Picture block = rectangle(20, 20, solid);
  EXPECT_EQ(describe_difference(overlaid(rectangle(4, 2, {red}), block), block, resources),
            "the images are both 20×20, and 8 pixels differ, in the 4×2 region whose top left is "
            "at (8, 9)");
  EXPECT_EQ(describe_difference(blank(1, 2), blank(2, 1), resources),
            "the images are 1×2 and 2×1, and differ only in size");
  EXPECT_EQ(describe_difference(blank(1e9, 2), block, resources),
            "the images are 1000000000×2 and 20×20");
}

TEST_F(Pictures, AFractalIsBuiltTurnedAndComparedWithoutDrawing) {
  const Picture fractal = sierpinski(12);
  EXPECT_EQ(fractal.size_text(), "8192×7094");
  EXPECT_EQ(turned(fractal, 60, resources).size_text(), "8192×7094");
  EXPECT_TRUE(same(fractal, sierpinski(12)));
  EXPECT_TRUE(same(fractal, mirrored(mirrored(fractal))));
  EXPECT_LT(resources.work, 10'000U);
}

TEST_F(Pictures, ScenesWithTheSamePartsApartAreComparedWithoutDrawing) {
  const Placed ball{oval(400, 400, {red}), {10, 10}};
  const Placed block{rectangle(400, 400, solid), {500, 500}};
  const Picture scene = empty_scene(1000, 1000, transparent);
  Counting counted;
  EXPECT_TRUE(same_picture(placed_in(placed_in(scene, ball), block),
                           placed_in(placed_in(scene, block), ball), counted));
  EXPECT_LT(counted.work, 500U);
}

TEST_F(Pictures, PensFontsAndPinholesAreStored) {
  const Paint pen{red, Style::Pen, 3, {Dash::DotDash, Cap::Butt, Join::Miter}};
  const Picture letters = text(U"é", {14, black, {Family::Mono, true, true}, true}, resources);
  const Picture all =
      with_pinhole(drawn_in(letters, segment({{0, 0}, {9, 12}}, pen, resources)), Point{1, 2.5});
  const Picture stored = deserialize(serialize(all));
  EXPECT_EQ(pinhole_of(stored), Point({1, 2.5}));
  EXPECT_TRUE(render(stored, resources) == render(all, resources));
}

TEST_F(Pictures, WhatCannotBeDrawnIsRefusedBeforeAnyWork) {
  const Picture many = doubled(oval(10, 10, solid), 60, overlaid);
  EXPECT_THAT(refusal_of([&] { render(many, resources); }), HasSubstr("too many parts"));
  EXPECT_THAT(refusal_of([&] { same(many, oval(10, 10, solid)); }), HasSubstr("too many parts"));
  EXPECT_THAT(refusal_of([&] { render(rectangle(1e9, 1e9, outline), resources); }),
              HasSubstr("1000000000×1000000000 is too large to draw"));
  EXPECT_THAT(refusal_of([&] { scaled(many, 1e300, 1); }), HasSubstr("too large to measure"));
  EXPECT_TRUE(same(many, doubled(oval(10, 10, solid), 60, overlaid)));
  EXPECT_EQ(turned(many, 33, resources).size_text(), "10×10");
  EXPECT_LT(serialize(many).size(), 1000U);
  EXPECT_LT(resources.work, 20'000U);
  EXPECT_LT(resources.memory, 100'000U);
}

TEST_F(Pictures, TheWidestDrawingIsAllowed) {
  const auto side = static_cast<double>(limits::drawn_side);
  EXPECT_EQ(render(rectangle(side - 1, 1, solid), resources).width(), side - 1);
  EXPECT_THROW(render(rectangle(side, 1, solid), resources), Error);
}

TEST_F(Pictures, DrawingIsChargedInProportion) {
  render(oval(100, 100, {{0, 0, 0, 100}}), resources);
  const Counting small = std::exchange(resources, {});
  render(oval(1000, 1000, {{0, 0, 0, 100}}), resources);
  EXPECT_GT(resources.work, 50 * small.work);
  EXPECT_GT(resources.memory, 4'000'000U);
}

TEST_F(Pictures, AMillionLevelsNeedNoStack) {
  const Picture dot = blank(1, 1);
  Picture deep = dot;
  for (int level = 0; level < 500'000; ++level) {
    deep = mirrored(level % 2 == 0 ? overlaid(deep, dot) : overlaid(dot, deep));
  }
  EXPECT_TRUE(same(deep, dot));
  EXPECT_EQ(turned(deep, 45, resources).size_text(), "1×1");
  const std::size_t bytes = deep.own_bytes();
  EXPECT_GT(bytes, 50'000'000U);
  EXPECT_EQ(deep.clear(), bytes);
}

// Bytecode files hold these bytes, so they must mean the same in every later release.
TEST_F(Pictures, TheStoredFormIsStable) {
  const std::vector<char> stored{0, 8,  6, 6, 1, 0, 0, 0, '\xFF', 1, 1,
                                 0,                                       // a 4 by 3 outlined oval
                                 4, 16, 6, 6, 1, 0, 0, 0, 0,      8, 0};  // a row of it twice
  const Picture part = oval(4, 3, outline);
  EXPECT_EQ(serialize(beside(part, part)), std::string(stored.begin(), stored.end()));
  EXPECT_TRUE(same(deserialize({stored.data(), stored.size()}), beside(part, part)));
}

TEST_F(Pictures, DamagedStoredPicturesAreRefusedOrDrawSafely) {
  RandomPictures random(1);
  int refused = 0;
  for (int round = 0; round < 1500; ++round) {
    std::string bytes = serialize(random.picture(2));
    const unsigned at = random.below(static_cast<unsigned>(bytes.size()));
    bytes[at] = static_cast<char>(random.below(256));
    const auto use = [&] {
      render(shrunk_to_fit(turned(deserialize(bytes), 10, resources), 40, 40), resources);
    };
    refused += refusal_of(use) == "no refusal" ? 0 : 1;
  }
  EXPECT_GT(refused, 300);
}

TEST_F(Pictures, AJpegIsSetUpright) {
  // Both hold 16 by 8 pixels, with the left half red. The second says that it lies on its side.
  const Picture plain = decode_upright_image_file(sample_file("halves.jpg"));
  EXPECT_GT(render(plain, resources).row(4)[2].red, 240);
  EXPECT_TRUE(
      same(decode_upright_image_file(sample_file("sideways.jpg")), turned(plain, 90, resources)));
}

TEST_F(Pictures, PagesGetAnImageOrItsSize) {
  EXPECT_EQ(to_base64("pupil"), "cHVwaWw=");
  EXPECT_EQ(to_base64("\xFF"), "/w==");
  EXPECT_THAT(to_html(blank(0, 0)), HasSubstr("src=\"data:image/png;base64,iVBOR"));
  EXPECT_THAT(to_html(doubled(blank(1, 2), 60, overlaid)), HasSubstr(">#&lt;image 1×2&gt;<"));
}

}  // namespace
}  // namespace pupil::image
