// Who handed in each folder of a Gradescope export.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace pupil {

// Reads submission_metadata.yml. Maps "submission_17" to "Jane Doe (00123), John Roe (00456)".
// Gives nothing if the text is not YAML.
std::optional<std::map<std::string, std::string>> read_gradescope_submitters(std::string_view yaml);

}  // namespace pupil
