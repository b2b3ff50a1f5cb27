// The forms of the library pupil/worlds, which every front end lowers alike.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "compiler/compilation.h"

namespace pupil::worlds {

inline constexpr std::string_view playing_library = "pupil/worlds";

// A call of one of 2htdp/universe's hidden built-ins.
core::Expression* call_universe(Compilation& compilation, const Syntax& source,
                                std::string_view builtin,
                                const std::vector<core::Expression*>& arguments);

// Throws a Diagnostic unless it is a list that starts with the name of an event.
void check_event(const Syntax& event);

enum class Wanted : bool { World, Frame };

// `(final-world START EVENT ...)` or `(final-frame START EVENT ...)`. Throws a Diagnostic.
core::Expression* lower_playing(Compilation& compilation, const Syntax& form, Wanted wanted,
                                const std::function<core::Expression*(const Syntax&)>& lower);

}  // namespace pupil::worlds
