// The picture library by itself: building, turning, drawing and comparing.

#include <benchmark/benchmark.h>

#include "image/compare.h"
#include "image/compose.h"
#include "image/draw/render.h"
#include "image/shapes.h"
#include "image/text.h"

namespace pupil::image {
namespace {

// Counts fuel, to show how much time a unit of it buys.
class Fuel final : public Resources {
 public:
  void charge(std::uint64_t work) override { used += work; }
  void require_memory(std::uint64_t /*bytes*/) override {}

  std::uint64_t used = 0;
};

Picture sierpinski(int depth, Style style) {
  Picture picture = triangle(8, {black, style});
  for (; depth > 0; --depth) picture = above(picture, beside(picture, picture));
  return picture;
}

Picture flattened(const Picture& picture) {
  Unlimited resources;
  return from_bitmap(render(picture, resources));
}

template <typename Work>
void picture(benchmark::State& state, Work work) {
  Fuel fuel;
  while (state.KeepRunning()) benchmark::DoNotOptimize(work(fuel));
  state.counters["time_per_fuel"] = {static_cast<double>(fuel.used),
                                     benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

auto drawing(const Picture& subject) {
  return [subject](Fuel& fuel) { return render(subject, fuel); };
}

BENCHMARK_CAPTURE(picture, draw_small_circle, drawing(oval(20, 20, {black, Style::Outline})));
BENCHMARK_CAPTURE(picture, draw_large_circle, drawing(oval(500, 500, {})));
BENCHMARK_CAPTURE(picture, draw_translucent, drawing(oval(500, 500, {{255, 0, 0, 100}})));
BENCHMARK_CAPTURE(picture, draw_solid_fractal, drawing(sierpinski(6, Style::Solid)));
BENCHMARK_CAPTURE(picture, draw_outline_fractal, drawing(sierpinski(6, Style::Outline)));
BENCHMARK_CAPTURE(picture, draw_bitmap, drawing(flattened(star(300, {}))));
BENCHMARK_CAPTURE(picture, draw_scaled_bitmap, drawing(scaled(flattened(star(300, {})), 0.9, 0.9)));

BENCHMARK_CAPTURE(picture, draw_text, [](Fuel& fuel) {
  return render(text(U"The quick brown fox", {16, black}, fuel), fuel);
});

BENCHMARK_CAPTURE(picture, turn_fractal,
                  [](Fuel& fuel) { return turned(sierpinski(12, Style::Solid), 20, fuel); });

BENCHMARK_CAPTURE(picture, compare_marks, [](Fuel& fuel) {
  const Picture fractal = sierpinski(6, Style::Solid);
  return same_picture(fractal, mirrored(fractal), fuel);
});

}  // namespace
}  // namespace pupil::image
