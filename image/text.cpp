#include "image/text.h"

#include "image/compose.h"
#include "image/draw/font.h"
#include "image/node.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t letter_cost = 12;

Picture line_of(std::u32string_view letters, double size, Colour colour) {
  const double ascent = std::ceil(font_ascent * size);
  Frame frame{0, ascent + std::ceil(font_descent * size), ascent};
  if (letters.empty()) return make_shape(frame, Form::Rectangle, {transparent});
  Picture line;
  for (const char32_t letter : letters) {
    frame.width = std::round(advance_of(letter) * size);
    line = beside(line, make_glyph(frame, letter, size, colour), Align::Baseline);
  }
  return line;
}

}  // namespace

Picture text(std::u32string_view letters, double size, Colour colour, Budget& budget) {
  budget.charge(letters.size() * letter_cost);
  budget.require_memory(letters.size() * (sizeof(GlyphNode) + sizeof(PairNode)));
  Picture lines;
  while (true) {
    const std::size_t end = letters.find(U'\n');
    lines = above(lines, line_of(letters.substr(0, end), size, colour), Align::Start);
    if (end == std::u32string_view::npos) return lines;
    letters.remove_prefix(end + 1);
  }
}

}  // namespace pupil::image
