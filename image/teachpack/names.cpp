#include "image/teachpack/names.h"

#include <algorithm>
#include <string>

#include "image/named_colours.h"

namespace pupil::image {
namespace {

// 2htdp/image knows these too.
constexpr auto further_colours = std::to_array<NamedColour>({
    {"lightbrown", {183, 111, 87, 255}},
    {"mediumbrown", {132, 60, 36, 255}},
    {"darkbrown", {81, 9, 0, 255}},
    {"mediumcyan", {0, 255, 255, 255}},
    {"mediumgray", {190, 190, 190, 255}},
    {"mediumgreen", {0, 255, 0, 255}},
    {"lightorange", {255, 216, 51, 255}},
    {"mediumorange", {255, 165, 0, 255}},
    {"mediumpink", {255, 192, 203, 255}},
    {"darkpink", {204, 141, 152, 255}},
    {"lightpurple", {211, 83, 255, 255}},
    {"darkpurple", {109, 0, 189, 255}},
    {"lightred", {255, 102, 102, 255}},
    {"mediumred", {255, 0, 0, 255}},
    {"lightturquoise", {155, 155, 255, 255}},
    {"mediumyellow", {255, 255, 0, 255}},
    {"darkyellow", {204, 204, 0, 255}},
    {"lightgoldenrod", {255, 216, 83, 255}},
});

// These two are other colours than their namesakes with a space.
constexpr auto unspaced_colours = std::to_array<NamedColour>({
    {"cadetblue", {95, 158, 160, 255}},
    {"cornflowerblue", {100, 149, 237, 255}},
});

constexpr char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

// A name in lower case, without its separators. One that is too long stays empty.
struct ColourKey {
  constexpr ColourKey() = default;
  constexpr ColourKey(std::string_view name, char separator) {
    std::size_t size = 0;
    for (const char letter : name) {
      if (letter == separator) continue;
      if (size == letters.size() || letter == '\0') {
        letters = {};
        return;
      }
      letters[size++] = lower_case(letter);
    }
  }

  [[nodiscard]] constexpr std::string_view text() const { return {letters.data(), letters.size()}; }

  std::array<char, 24> letters{};
};

struct KeyedColour {
  ColourKey key;
  Colour colour = black;
};

constexpr auto key_text = [](const KeyedColour& entry) { return entry.key.text(); };

constexpr auto colours_by_key = [] {
  std::array<KeyedColour, named_colours.size() + further_colours.size()> all{};
  std::size_t count = 0;
  for (const NamedColour& known : named_colours) all[count++] = {{known.name, '-'}, known.colour};
  for (const NamedColour& known : further_colours) all[count++] = {{known.name, '-'}, known.colour};
  std::ranges::sort(all, {}, key_text);
  return all;
}();

}  // namespace

std::optional<Colour> colour_named(std::string_view name) {
  const ColourKey key(name, ' ');
  const auto* const found = std::ranges::lower_bound(colours_by_key, key.text(), {}, key_text);
  if (found == colours_by_key.end() || found->key.text() != key.text()) return std::nullopt;
  for (const NamedColour& known : unspaced_colours) {
    if (name.size() == known.name.size() && key.text().starts_with(known.name)) return known.colour;
  }
  return found->colour;
}

Family family_named(std::string_view face, std::string_view family) {
  if (face.empty()) {
    if (family == "roman") return Family::Serif;
    return family == "modern" ? Family::Mono : Family::Sans;
  }
  std::string lowered(face);
  std::ranges::transform(lowered, lowered.begin(), lower_case);
  const auto mentions = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&](std::string_view word) { return lowered.find(word) != std::string::npos; });
  };
  if (mentions({"mono", "courier", "consolas"})) return Family::Mono;
  if (mentions({"sans"})) return Family::Sans;
  return mentions({"serif", "times", "georgia", "garamond", "palatino", "cambria"}) ? Family::Serif
                                                                                    : Family::Sans;
}

}  // namespace pupil::image
