#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>

#include "runtime/values/value.h"

namespace pupil {

// Numbers the objects whose identity has been hashed, in the order of asking. An address would not
// do, since it changes, and a pair has no header to keep a number in. The table goes by address
// itself, so each collection updates it; a minor one looks only at the young entries.
class Identities {
 public:
  std::uint64_t number_of(Value object, bool is_young) {
    const auto [entry, is_new] = (is_young ? young_ : old_).try_emplace(object.bits(), count_);
    if (is_new) ++count_;
    return entry->second;
  }

  // `moved` gives where an object is now, or nothing if it has died.
  template <typename Moved>
  void update(bool full, Moved moved) {
    const auto keep_survivors = [&](const Numbers& numbers) {
      for (const auto& [bits, number] : numbers) {
        if (const std::optional<Value> object = moved(Value::from_bits(bits))) {
          old_.emplace(object->bits(), number);
        }
      }
    };
    if (full) keep_survivors(std::exchange(old_, {}));
    keep_survivors(std::exchange(young_, {}));
  }

  bool is_unused() const { return count_ == 0; }
  std::size_t bytes() const { return old_.size() * entry_bytes; }

 private:
  using Numbers = std::unordered_map<std::uint64_t, std::uint64_t>;
  static constexpr std::size_t entry_bytes = 40;

  Numbers young_;
  Numbers old_;
  std::uint64_t count_ = 0;
};

}  // namespace pupil
