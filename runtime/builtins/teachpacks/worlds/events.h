// What can happen to a world. An event is written as (tick), (tick 10), (key "left"),
// (release "left") or (mouse 10 20 "button-down").
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "runtime/values/structure.h"

namespace pupil::teachpack {

enum class Event : std::uint8_t { Tick, Key, Release, Mouse };
inline constexpr std::array<std::string_view, 4> event_names{"tick", "key", "release", "mouse"};

// Its fields are the Event, and then a count of ticks or the handler's arguments after the world.
inline constexpr StructureType event_type = {"event"};

// Throws an Error that says what is wrong with it.
Value make_event(Context& context, std::string_view name, std::span<const Value> parts);

bool is_key_event(Value value);
bool is_mouse_event(Value value);
bool is_pad_event(Value value);

}  // namespace pupil::teachpack
