// The clauses of `big-bang`, for the front ends that read them and the built-ins that obey them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace pupil::teachpack {

enum class Clause : std::uint8_t {
  Tick,
  Draw,
  StopWhen,
  CheckWith,
  Key,
  Release,
  Mouse,
  Pad,
  Receive,
  // These say how the window looks, or what it does.
  Name,
  State,
  CloseOnStop,
  DisplayMode,
  Record,
  // These join a universe.
  Register,
  Port,
};
inline constexpr std::size_t clause_count = static_cast<std::size_t>(Clause::Port) + 1;

struct ClauseRow {
  std::string_view name;
  Clause clause;
  std::uint32_t handler_arguments;  // 0 if its first part is no function
  std::uint32_t most_parts = 1;
};

inline constexpr auto clause_rows = std::to_array<ClauseRow>({
    {"on-tick", Clause::Tick, 1, 3},
    {"to-draw", Clause::Draw, 1, 3},
    {"on-draw", Clause::Draw, 1, 3},
    {"stop-when", Clause::StopWhen, 1, 2},
    {"check-with", Clause::CheckWith, 1},
    {"on-key", Clause::Key, 2},
    {"on-release", Clause::Release, 2},
    {"on-mouse", Clause::Mouse, 4},
    {"on-pad", Clause::Pad, 2},
    {"on-receive", Clause::Receive, 2},
    {"name", Clause::Name, 0},
    {"state", Clause::State, 0},
    {"record?", Clause::Record, 0},
    {"close-on-stop", Clause::CloseOnStop, 0},
    {"display-mode", Clause::DisplayMode, 0, 2},
    {"register", Clause::Register, 0},
    {"port", Clause::Port, 0},
});

// Null if there is none.
inline const ClauseRow* find_clause(std::string_view name) {
  const auto* const found = std::ranges::find(clause_rows, name, &ClauseRow::name);
  return found == clause_rows.end() ? nullptr : found;
}

// The clauses of `pad-handler`, and the keys that each of them answers.
inline constexpr auto pad_clauses = std::to_array<std::array<std::string_view, 3>>({
    {"up", "up", "w"},
    {"down", "down", "s"},
    {"left", "left", "a"},
    {"right", "right", "d"},
    {"space", " ", " "},
    {"shift", "shift", "rshift"},
});

}  // namespace pupil::teachpack
