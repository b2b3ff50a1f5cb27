#include "tools/grade/pages/work_listing.h"

#include <algorithm>

#include "runtime/io/escape.h"
#include "tools/grade/pages/markup.h"

namespace pupil {

WorkListing::WorkListing(const SubmissionResult& result) : files_(result.listed) {
  for (const ListedFile& file : files_) {
    Listing listing = {.text = file.content.text, .file = listings_.size()};
    for (const std::string& url : file.content.pictures)
      listing.pictures.push_back(picture_html(url));
    listings_.push_back(std::move(listing));
  }
}

std::string WorkListing::link_to(const Problem& place) {
  std::string label = html_text(place.file) + ", line " + std::to_string(place.line);
  const auto file = std::find_if(files_.begin(), files_.end(),
                                 [&](const ListedFile& each) { return each.name == place.file; });
  if (file == files_.end() || place.line == 0 ||
      std::count(file->content.text.begin(), file->content.text.end(), '\n') + 1 < place.line) {
    return label;
  }
  Listing& listing = listings_[static_cast<std::size_t>(file - files_.begin())];
  listing.noted_lines.insert(place.line);
  return "<a href=\"#" + line_anchor(listing.file, place.line) + "\">" + label + "</a>";
}

std::string WorkListing::html() const {
  std::string cards;
  for (const Listing& listing : listings_) {
    cards += "<section class=\"card work\"><h3>" + html_text(files_[listing.file].name) +
             "</h3>\n" + listing_html(listing) + "</section>\n";
  }
  return cards;
}

}  // namespace pupil
