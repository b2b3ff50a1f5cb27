// The limits on pictures. They hold even where fuel and memory are unlimited.

#pragma once

#include <cstdint>

namespace pupil::image::limits {

// The width or height of a picture that is only built and measured.
inline constexpr double size = 1e300;
// The width or height of a drawing or a bitmap.
inline constexpr std::int64_t drawn_side = 1'000'000;
// The pixels of a drawing or a bitmap.
inline constexpr std::int64_t pixels = 100'000'000;
// The shapes in a picture that is drawn, counting a shared part each time that it shows.
inline constexpr std::uint64_t shapes = 10'000'000;
// The work of one drawing or comparison, in units of fuel.
inline constexpr std::uint64_t drawing_work = 2'000'000'000;
// The work of finding the box of a turned picture, in units of fuel.
inline constexpr std::uint64_t measuring_work = 100'000'000;
// The width or height of a picture in a page. A larger one is shown smaller.
inline constexpr double page_side = 2000;

}  // namespace pupil::image::limits
