#pragma once

#include <string_view>

namespace pupil {

// Whether a name of the Scheme library, such as `flatten` or `square`, is neither one of R5RS nor
// one of the few more that every course takes for granted.
bool is_scheme_convenience(std::string_view name);

}  // namespace pupil
