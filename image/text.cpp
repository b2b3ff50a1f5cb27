#include "image/text.h"

#include "image/compose.h"
#include "image/draw/font.h"
#include "image/node.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t letter_cost = 12;

// The line under a letter, whose place and thickness are DejaVu's.
Picture underlined(const Picture& letter, const Lettering& lettering) {
  const double thickness = lettering.size * 90 / 2048;
  const Picture line =
      make_shape({letter.width(), thickness, thickness}, Form::Rectangle, {lettering.colour});
  return make_pair(letter.node()->frame, Layout::Overlaid, letter, {}, line,
                   {0, letter.baseline() + lettering.size * 40 / 2048});
}

Picture line_of(std::u32string_view letters, const Lettering& lettering) {
  const double size = lettering.size;
  if (size == 0) return {};
  const double ascent = std::ceil(font_ascent * size);
  Frame frame{0, ascent + std::ceil(font_descent * size), ascent};
  if (letters.empty()) return make_shape(frame, Form::Rectangle, {transparent});
  Picture line;
  for (const char32_t letter : letters) {
    frame.width = std::round(advance_of(letter, lettering.font) * size);
    Picture glyph = make_glyph(frame, letter, size, lettering.colour, lettering.font);
    if (lettering.underlined) glyph = underlined(glyph, lettering);
    line = beside(line, glyph, Align::Baseline);
  }
  return line;
}

}  // namespace

Picture text(std::u32string_view letters, const Lettering& lettering, Resources& resources) {
  const std::size_t shapes = letters.size() * (lettering.underlined ? 2 : 1);
  resources.charge(shapes * letter_cost);
  resources.require_memory(shapes * (sizeof(GlyphNode) + sizeof(PairNode)));
  Picture lines;
  while (true) {
    const std::size_t end = letters.find(U'\n');
    lines = above(lines, line_of(letters.substr(0, end), lettering), Align::Start);
    if (end == std::u32string_view::npos) return lines;
    letters.remove_prefix(end + 1);
  }
}

}  // namespace pupil::image
