#include "compiler/wxme/saved_text.h"

#include <vector>

#include "compiler/wxme/saved_paint.h"
#include "image/draw/font.h"
#include "image/teachpack/names.h"
#include "image/text.h"
#include "runtime/unicode.h"

namespace pupil::wxme {
namespace {

using image::Affine;
using image::Point;

constexpr std::uint64_t node_cost = 20;

// The fields of a `text` node are string, angle, y-scale, colour, size, face, family, style, weight
// and underline.
struct Letters {
  explicit Letters(Datum text, const Affine& outer = {})
      : map(outer * Affine::scaling(1, text[3].number()) * Affine::rotation(-text[2].number())),
        colour(saved_colour(text[4])),
        size(text[5].number()),
        font{image::family_named(text[6].is_word("#f") ? "" : text[6].spelling(),
                                 text[7].spelling()),
             text[9].is_word("bold"), !text[8].is_word("normal")},
        underlined(!text[10].is_word("#f")) {
    if (size < 0) reject_shape("a size is negative");
    // Plain text is what `text->image` makes, whichever face the machine that saved it chose.
    if (!font.bold && !font.slanted && !underlined) font = {};
    const std::string utf8 = text[1].content();
    for (std::size_t at = 0; at < utf8.size();) characters += decode_utf8(utf8, at);
  }

  [[nodiscard]] double width() const {
    double advance = 0;
    for (const char32_t character : characters) advance += image::advance_of(character, font);
    return advance * size;
  }

  [[nodiscard]] image::Lettering lettering() const { return {size, colour, font, underlined}; }

  std::u32string characters;
  Affine map;  // From coordinates whose origin is the centre of the letters.
  image::Colour colour;
  double size;
  image::Font font;
  bool underlined;
};

// In reading order. Empty if the shape holds anything else. Letters that are saved apart have a
// datum each, so a walk much longer than the datums is one through shared parts, and is given up.
std::vector<Letters> letters_of(Datum shape, Resources& resources) {
  std::size_t visits_left = 4 * std::size_t{shape.index()};
  std::vector<Letters> found;
  std::vector<std::pair<Datum, Affine>> pending{{shape, {}}};
  while (!pending.empty()) {
    if (visits_left-- == 0) return {};
    resources.charge(node_cost);
    const auto [node, map] = pending.back();
    pending.pop_back();
    if (node.tag() == "overlay") {
      pending.emplace_back(node[2], map);
      pending.emplace_back(node[1], map);
    } else if (node.tag() == "translate") {
      pending.emplace_back(node[3], map.from({node[1].number(), node[2].number()}));
    } else if (node.tag() == "scale") {
      pending.emplace_back(node[3], map * Affine::scaling(node[1].number(), node[2].number()));
    } else if (node.tag() == "text") {
      resources.require_memory(2 * sizeof(Letters) + 4 * node[1].spelling().size());
      found.emplace_back(node, map);
    } else {
      return {};
    }
  }
  return found;
}

struct Line {
  std::u32string characters;
  double left;
  double right;
  Point last_centre;
};

// Empty unless the letters are of one style, and run rightward and downward.
std::vector<Line> lines_of(const std::vector<Letters>& all) {
  const Letters& first = all.front();
  if (first.map.determinant() <= 0) return {};
  const Affine upright = first.map.inverse();
  std::vector<Line> lines;
  for (const Letters& letters : all) {
    const Affine place = upright * letters.map;
    const double slant = length(place.x_axis - Point{1, 0}) + length(place.y_axis - Point{0, 1});
    if (letters.lettering() != first.lettering() || !(slant < 1e-6)) {
      return {};
    }
    const Point centre = place.origin;
    const double half = letters.width() / 2;
    const Point step = lines.empty() ? Point{0, first.size} : centre - lines.back().last_centre;
    if (step.y > first.size / 2 || lines.empty()) {
      lines.push_back({{}, centre.x - half, 0, {}});
    } else if (step.y < -first.size / 2 || step.x < half / 4 - 0.1) {
      return {};
    }
    lines.back().characters += letters.characters;
    lines.back().right = centre.x + half;
    lines.back().last_centre = centre;
  }
  return lines;
}

// The edges are estimates, since the other font's letters were wider or narrower.
std::optional<image::Align> alignment_of(const std::vector<Line>& lines, double size) {
  const auto agree = [&](double share_of_right) {
    const auto place = [&](const Line& line) {
      return line.left + (line.right - line.left) * share_of_right;
    };
    return std::all_of(lines.begin(), lines.end(), [&](const Line& line) {
      return std::abs(place(line) - place(lines.front())) <= 0.5 + size / 8;
    });
  };
  if (agree(0)) return image::Align::Start;
  if (agree(0.5)) return image::Align::Centre;
  if (agree(1)) return image::Align::End;
  return std::nullopt;
}

}  // namespace

image::Placed saved_letters(Datum text, Resources& resources) {
  const Letters letters(text);
  const image::Picture row = image::text(letters.characters, letters.lettering(), resources);
  return transformed({row, Point{row.width(), row.height()} * -0.5}, letters.map, resources);
}

std::optional<image::Picture> plain_text(Datum shape, Resources& resources) {
  const std::vector<Letters> letters = letters_of(shape, resources);
  if (letters.empty()) return std::nullopt;
  const Letters& style = letters.front();
  const std::vector<Line> lines = lines_of(letters);
  const std::optional<image::Align> align = alignment_of(lines, style.size);
  if (lines.empty() || !align) return std::nullopt;
  image::Picture text;
  for (const Line& line : lines) {
    text = above(text, image::text(line.characters, style.lettering(), resources), *align);
  }
  // Scaling keeps the baseline, which turning does not.
  if (style.map.keeps_axes() && style.map.x_axis.x > 0) {
    return scaled(text, style.map.x_axis.x, style.map.y_axis.y);
  }
  return transformed({text, {}}, style.map.linear(), resources).picture;
}

}  // namespace pupil::wxme
