// Seeded properties. Each pair must be equal, and must also draw the same pixels, so that no quick
// way to say yes can hide a fault in drawing.
#include <gtest/gtest.h>

#include <cstdlib>

#include "image/compare.h"
#include "image/draw/render.h"
#include "image/files/codec.h"
#include "image/teachpack/arrange.h"
#include "tests/image/random_pictures.h"

namespace pupil::image {
namespace {

class Identity : public testing::Test {
 protected:
  // PUPIL_PICTURE_CASES asks for a longer run.
  template <typename Check>
  void for_random_pictures(Check check) {
    const char* wanted = std::getenv("PUPIL_PICTURE_CASES");
    const unsigned long cases = wanted == nullptr ? 150 : std::stoul(wanted);
    for (seed = 0; seed < cases && !HasFailure(); ++seed) {
      random = RandomPictures(seed);
      a = random.picture();
      b = random.picture(2);
      c = random.picture(2);
      check();
    }
  }

  void expect_same(const char* law, const Picture& left, const Picture& right) {
    EXPECT_TRUE(same_picture(left, right, resources) &&
                render_for_display(left, resources) == render_for_display(right, resources))
        << law << ", seed " << seed << ": " << describe_difference(left, right, resources);
  }

  Picture turn(const Picture& picture, double degrees) {
    return turned(picture, degrees, resources);
  }

  // The same picture in a new node, which keeps two transforms from being merged into one.
  static Picture wrapped(const Picture& picture) {
    return beside(picture, blank(0, picture.height()));
  }

  Unlimited resources;
  unsigned seed = 0;
  RandomPictures random{0};
  Picture a;
  Picture b;
  Picture c;
};

TEST_F(Identity, InverseTransforms) {
  for_random_pictures([&] {
    const double degrees = random.angle();
    expect_same("mirror", mirrored(wrapped(mirrored(a))), a);
    expect_same("flip", flipped(wrapped(flipped(a))), a);
    expect_same("scale", scaled(wrapped(scaled(a, 3, 0.7)), 1 / 3.0, 1 / 0.7), a);
    expect_same("quarter turn", turn(wrapped(turn(a, 90)), -90), a);
    expect_same("turn", turn(turn(a, degrees), -degrees), a);
  });
}

TEST_F(Identity, TurnsAddUp) {
  for_random_pictures([&] {
    const double first = random.angle();
    const double second = random.angle();
    expect_same("any", turn(turn(a, first), second), turn(a, first + second));
    expect_same("to a quarter", turn(turn(a, first), 90 - first), turn(a, 90));
    expect_same("half", turn(a, 180), flipped(wrapped(mirrored(a))));
    expect_same("mirrored", mirrored(turn(a, first)), turn(mirrored(a), -first));
  });
}

TEST_F(Identity, MirroringAndTurningPassThroughRowsAndStacks) {
  for_random_pictures([&] {
    const Align how = random.align();
    const auto opposite = static_cast<Align>(2 - static_cast<int>(how));
    const Picture row = beside(a, b, how);
    const Picture stack = above(a, b, how);
    expect_same("mirror row", mirrored(row), beside(mirrored(b), mirrored(a), how));
    expect_same("flip row", flipped(row), beside(flipped(a), flipped(b), opposite));
    expect_same("mirror stack", mirrored(stack), above(mirrored(a), mirrored(b), opposite));
    expect_same("flip stack", flipped(stack), above(flipped(b), flipped(a), how));
    expect_same("turn row", turn(row, 90), above(turn(a, 90), turn(b, 90), opposite));
    expect_same("turn stack", turn(stack, 90), beside(turn(b, 90), turn(a, 90), how));
    expect_same("mirror overlay", mirrored(overlaid(a, b)), overlaid(mirrored(a), mirrored(b)));
    expect_same("scale row", scaled(row, 1.5, 0.5),
                beside(scaled(a, 1.5, 0.5), scaled(b, 1.5, 0.5), how));
  });
}

TEST_F(Identity, JoiningIsAssociative) {
  for_random_pictures([&] {
    const Align how = random.align();
    const double degrees = random.angle();
    expect_same("row", beside(a, beside(b, c, how), how), beside(beside(a, b, how), c, how));
    expect_same("stack", above(a, above(b, c, how), how), above(above(a, b, how), c, how));
    expect_same("overlay", overlaid(a, overlaid(b, c)), overlaid(overlaid(a, b), c));
    expect_same("turned row", turn(beside(a, beside(b, c)), degrees),
                turn(beside(beside(a, b), c), degrees));
  });
}

TEST_F(Identity, TheEmptyPictureChangesNothing) {
  for_random_pictures([&] {
    const double degrees = random.angle();
    expect_same("row", beside(blank(0, 0), a, random.align()), a);
    expect_same("stack", above(a, scaled(b, 0, 0), random.align()), a);
    expect_same("overlay", overlaid(Picture(), a), a);
    expect_same("turned", turn(beside(a, Picture()), degrees), turn(a, degrees));
  });
}

TEST_F(Identity, CropsCommuteAndMirror) {
  for_random_pictures([&] {
    const Box window = random.window(a);
    const Picture direct = cropped(a, window);
    const Picture strip = wrapped(cropped(a, {window.left, 0, window.right, a.height()}));
    expect_same("in two steps", cropped(strip, {0, window.top, window.width(), window.bottom}),
                direct);
    const Box opposite{a.width() - window.right, window.top, a.width() - window.left,
                       window.bottom};
    expect_same("mirrored", cropped(mirrored(a), opposite), mirrored(direct));
  });
}

TEST_F(Identity, StoredPicturesComeBack) {
  for_random_pictures([&] {
    const std::string bytes = serialize(a);
    expect_same("stored", deserialize(bytes), a);
    EXPECT_EQ(serialize(deserialize(bytes)), bytes);
  });
}

TEST_F(Identity, EqualityAgreesWithTheWholeDrawing) {
  int equal = 0;
  for_random_pictures([&] {
    const Picture room = blank(std::max(b.width(), c.width()), std::max(b.height(), c.height()));
    const Picture cover = scaled(rectangle(room.width(), room.height(), {}), 1, random.below(2));
    const Picture left = overlaid(cover, overlaid(overlaid(b, room), a));
    const Picture right = overlaid(cover, overlaid(overlaid(c, room), a));
    const bool same = same_picture(left, right, resources);
    EXPECT_EQ(same, render_for_display(left, resources) == render_for_display(right, resources))
        << seed;
    equal += int{same};
  });
  EXPECT_GT(equal, 0);
}

TEST_F(Identity, ReorderedScenesAreEqualJustWhenTheirDrawingsAre) {
  std::array<int, 2> verdicts{};
  for_random_pictures([&] {
    const auto somewhere = [&](const Picture& part) {
      return Placed{part, {random.below(160) / 2.0, random.below(60) - 10.0}};
    };
    const std::array parts{somewhere(a), somewhere(b), somewhere(c)};
    const auto scene = [&](std::initializer_list<std::size_t> order) {
      Picture all = empty_scene(90, 50, {255, 255, 255, 255});
      for (const std::size_t index : order) all = placed_in(all, parts[index]);
      return all;
    };
    for (const Picture& other : {scene({2, 0, 1}), scene({1, 2})}) {
      const bool same = same_picture(scene({0, 1, 2}), other, resources);
      EXPECT_EQ(same, render_for_display(scene({0, 1, 2}), resources) ==
                          render_for_display(other, resources))
          << seed;
      ++verdicts[same ? 1 : 0];
    }
  });
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 10);
}

// Ever smaller nudges give a chain of near misses, on which a tolerance would not be transitive.
TEST_F(Identity, EqualityIsTransitive) {
  int equal_pairs = 0;
  int unequal_pairs = 0;
  for_random_pictures([&] {
    const double nudge = std::pow(10, -1.0 - random.below(5));
    const std::array chain{b, scaled(b, 1 + nudge, 1), scaled(b, 1 + 2 * nudge, 1)};
    const int equal = int{same_picture(chain[0], chain[1], resources)} +
                      int{same_picture(chain[1], chain[2], resources)} +
                      int{same_picture(chain[2], chain[0], resources)};
    EXPECT_NE(equal, 2) << "seed " << seed;
    equal_pairs += equal;
    unequal_pairs += 3 - equal;
  });
  EXPECT_GT(equal_pairs, 20);
  EXPECT_GT(unequal_pairs, 20);
}

}  // namespace
}  // namespace pupil::image
