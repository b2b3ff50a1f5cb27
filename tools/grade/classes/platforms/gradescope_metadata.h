// Who handed in each folder of a Gradescope export, and when.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "tools/grade/provenance.h"

namespace pupil {

// Reads submission_metadata.yml, whose keys are folders such as "submission_17". Gives nothing if
// the text is not YAML.
std::optional<std::map<std::string, Provenance>> read_gradescope_metadata(std::string_view yaml);

// "Jane Doe (00123), John Roe (00456)".
std::string describe_submitters(const Provenance& origin);

}  // namespace pupil
