#include "compiler/source/near_miss.h"

#include <algorithm>
#include <array>

namespace pupil {
namespace {

constexpr std::size_t longest_name = 64;

// Letter case, and `_` for `-`, are slips that cost nothing.
char fold(char byte) {
  if (byte == '_') return '-';
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<std::size_t, longest_name + 1>, 3> rows{};
  for (std::size_t j = 0; j <= b.size(); ++j) rows[0][j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    const auto& two_above = rows[(i + 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replacement = fold(a[i - 1]) == fold(b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + replacement});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

std::size_t slips_allowed(std::string_view name) {
  // A symbol such as ⋯ is one character in several bytes, and resembles nothing.
  const auto length =
      std::count_if(name.begin(), name.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
  if (length < 3) return 0;
  return length < 7 ? 1 : 2;
}

}  // namespace

NearMiss::NearMiss(std::string_view misspelt)
    : misspelt_(misspelt),
      bound_(misspelt.size() > longest_name ? 0 : slips_allowed(misspelt) + 1) {}

void NearMiss::consider(std::string_view candidate) {
  const auto [shorter, longer] = std::minmax({misspelt_.size(), candidate.size()});
  if (longer - shorter >= bound_ || longer > longest_name || candidate == misspelt_) return;
  const std::size_t distance = edit_distance(misspelt_, candidate);
  if (distance >= bound_) return;
  bound_ = distance;
  best_ = candidate;
}

std::string NearMiss::note() const {
  if (best_.empty()) return "";
  return "did you mean " + std::string(best_) + (best_.ends_with('?') ? " ?" : "?");
}

}  // namespace pupil
