#include "tools/grade/provenance.h"

#include <algorithm>
#include <array>

namespace pupil {
namespace {

// In the order of Platform.
constexpr auto platform_names =
    std::to_array<std::string_view>({"", "canvas", "canvas-anonymous", "moodle", "gradescope",
                                     "brightspace", "blackboard", "autolab"});

}  // namespace

std::string_view platform_name(Platform platform) {
  return platform_names[static_cast<size_t>(platform)];
}

std::optional<Platform> platform_named(std::string_view name) {
  const auto* found = std::find(platform_names.begin(), platform_names.end(), name);
  if (found == platform_names.end()) return std::nullopt;
  return static_cast<Platform>(found - platform_names.begin());
}

}  // namespace pupil
