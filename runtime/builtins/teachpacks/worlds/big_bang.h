#pragma once

#include <string_view>

#include "runtime/values/structure.h"

namespace pupil {
class LibraryBuilder;
}

namespace pupil::teachpack {

// What a handler may give in place of a world. The world is the first field of each.
inline constexpr std::string_view stop_fields[] = {"world"};
inline constexpr std::string_view package_fields[] = {"world", "message"};
inline constexpr StructureType stop_type = {"stop-the-world", nullptr, stop_fields, true};
inline constexpr StructureType package_type = {"package", nullptr, package_fields, true};

// Its fields are the Clause and then its parts.
inline constexpr StructureType clause_type = {"clause"};

// Says, once in a run, why a world gives its starting state.
void explain_missing_window(Context& context);

void define_big_bang(LibraryBuilder& library);

}  // namespace pupil::teachpack
