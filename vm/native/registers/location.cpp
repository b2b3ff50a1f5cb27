#include "vm/native/registers/location.h"

#include <algorithm>

namespace pupil::native {

std::vector<Move> sequence_moves(std::vector<Move> moves, Location spare) {
  std::erase_if(moves, [](const Move& move) { return move.to == move.from; });
  const auto is_ready = [&](const Move& move) {
    return std::none_of(moves.begin(), moves.end(),
                        [&](const Move& other) { return other.from == move.to; });
  };
  std::vector<Move> sequence;
  while (!moves.empty()) {
    const auto ready = std::find_if(moves.begin(), moves.end(), is_ready);
    if (ready != moves.end()) {
      sequence.push_back(*ready);
      moves.erase(ready);
      continue;
    }
    const Location saved = moves.front().to;
    sequence.push_back({spare, saved});
    for (Move& move : moves) move.from = move.from == saved ? spare : move.from;
  }
  return sequence;
}

}  // namespace pupil::native
