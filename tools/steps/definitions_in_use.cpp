#include "tools/steps/definitions_in_use.h"

#include <algorithm>

#include "runtime/unicode.h"
#include "tools/output/listing.h"

namespace pupil {
namespace {

std::size_t offset_of(std::string_view text, Position position) {
  std::size_t offset = 0;
  for (std::uint32_t line = 1; line < position.line && offset < text.size(); ++line) {
    offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
  }
  for (std::uint32_t column = 1; column < position.column && offset < text.size(); ++column) {
    decode_utf8(text, offset);
  }
  return offset;
}

}  // namespace

void DefinitionsInUse::note_names_in(std::string_view term) {
  while (!term.empty()) {
    const std::string_view word = term.substr(0, term.find_first_of(" \n()[]"));
    if (!word.empty()) names_.emplace(word);
    term.remove_prefix(std::min(word.size() + 1, term.size()));
  }
}

std::string DefinitionsInUse::html() const {
  std::string listings;
  Position last;  // one form may define several names
  for (const Form& form : program_.forms) {
    if (!form.global || form.position == last || form.position.file >= program_.files.size() ||
        !names_.contains(std::string(program_.text(program_.globals[*form.global].name)))) {
      continue;
    }
    last = form.position;
    const std::string_view file = program_.text(program_.files[last.file]);
    const auto source = std::find_if(sources_.begin(), sources_.end(),
                                     [&](const Source& each) { return each.name == file; });
    if (source == sources_.end()) continue;
    const std::size_t begin = offset_of(source->text, last);
    listings += listing_html(listing_of(*source, begin, end_of_form(source->text, begin)));
  }
  return listings;
}

}  // namespace pupil
