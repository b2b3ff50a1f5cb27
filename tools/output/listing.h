// Source text as HTML, with numbered lines, coloured tokens and its pictures in place.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/source/source.h"

namespace pupil {

struct Listing {
  std::string_view text;
  std::vector<std::string> pictures = {};  // the HTML for each placeholder in the text, in order
  std::uint32_t first_line = 1;
  // These lines stand out, and can be linked to: see line_anchor().
  std::set<std::uint32_t> noted_lines = {};
  std::size_t file = 0;  // tells apart the listings of one page
  // Bytes of the text that no assertion reached, in order and disjoint.
  std::vector<std::pair<std::size_t, std::size_t>> unreached = {};
};

// The bytes from `begin` to `end` of a source, with the pictures among them.
Listing listing_of(const Source& source, std::size_t begin = 0,
                   std::size_t end = std::string::npos);

std::string listing_html(const Listing& listing);
std::string line_anchor(std::size_t file, std::uint32_t line);
std::string_view listing_style();

// Where the form that starts at this byte ends.
std::size_t end_of_form(std::string_view text, std::size_t begin);

}  // namespace pupil
