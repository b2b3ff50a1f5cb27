#include "tools/grade/marking/shown.h"

#include "compiler/source/source.h"
#include "image/compare.h"
#include "image/files/files.h"
#include "runtime/limits.h"
#include "runtime/unicode.h"

namespace pupil {

void ShownMaker::charge(std::uint64_t work) {
  work_ += std::min(work, limits::test_fuel);
  if (work_ >= limits::test_fuel) throw image::Error("it takes too long to draw");
}

void ShownMaker::require_memory(std::uint64_t bytes) {
  if (bytes > limits::test_memory) throw image::Error("it is too large to draw");
}

std::string ShownMaker::try_to_draw(const image::Picture& picture) {
  if (bytes_ > limits::feedback_pictures) return "";
  try {
    std::string url = image::to_data_url(picture, *this);
    bytes_ += url.size();
    return url;
  } catch (const image::Error&) {
    return "";
  }
}

Shown ShownMaker::make(const RichText& text, std::span<const trace::Range> marked) {
  Shown shown;
  auto inset = text.pictures.begin();
  std::size_t offset = 0;
  std::uint32_t count = 0;
  // Copies the text up to a byte, and gives the number of code points that are then shown.
  const auto copy_up_to = [&](std::size_t end) {
    for (; offset < std::min(end, text.text.size()); ++count) {
      if (inset != text.pictures.end() && inset->begin == offset) {
        std::string url = try_to_draw(inset->picture);
        const std::size_t inset_end = (inset++)->end;
        if (!url.empty()) {
          shown.pictures.push_back(std::move(url));
          shown.text += Source::placeholder;
          offset = inset_end;
          continue;
        }
      }
      // A placeholder in a student's own text must not take a picture's place.
      const char32_t character = decode_utf8(text.text, offset);
      append_utf8(shown.text, character == U'\uFFFC' ? replacement_character : character);
    }
    return count;
  };
  for (const trace::Range& range : marked) {
    const std::uint32_t begin = copy_up_to(range.begin);
    shown.marked.push_back({begin, copy_up_to(range.end)});
  }
  copy_up_to(text.text.size());
  return shown;
}

Shown ShownMaker::make(const Source& source) {
  constexpr std::size_t longest = 256 << 10;
  const std::size_t size =
      source.text.size() <= longest ? source.text.size() : source.text.rfind('\n', longest) + 1;
  Shown shown = {source.text.substr(0, size), {}, {}};
  if (size < source.text.size()) shown.text += "; The rest of this file is too long to show.";
  for (const Source::Embedded& embedded : source.embedded) {
    if (embedded.offset < size)
      shown.pictures.push_back(embedded.picture ? try_to_draw(*embedded.picture) : "");
  }
  return shown;
}

Shown ShownMaker::make_difference(const image::Picture& first, const image::Picture& second) {
  Shown shown;
  try {
    std::string url = try_to_draw(image::difference_picture(first, second, *this));
    if (!url.empty()) shown.pictures.push_back(std::move(url));
  } catch (const image::Error&) {
    // The message has already said how they differ.
  }
  return shown;
}

}  // namespace pupil
