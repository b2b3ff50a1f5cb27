#pragma once

#include <string_view>

namespace pupil {

// Whether a name of the Scheme library is one of R5RS, or one of the few more that every course
// takes for granted. The others, such as `flatten` and `square`, are conveniences that a course
// may well ask its students to write.
bool is_core_scheme_name(std::string_view name);

}  // namespace pupil
