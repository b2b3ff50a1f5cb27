#pragma once

#include <array>
#include <cstdint>

namespace pupil::native {

// A Float is a small one.
enum class Known : std::uint8_t { Nothing, Fixnum, Float, Pair, Vector };

// What is certain at one point in a function's native code, so that it need not be checked or
// loaded again. Only the first registers are followed.
class Facts {
 public:
  Known of(std::int32_t where) const {
    return where < followed ? kinds_[static_cast<std::size_t>(where)] : Known::Nothing;
  }
  void learn(std::int32_t where, Known kind) {
    if (where < followed) kinds_[static_cast<std::size_t>(where)] = kind;
  }

  // Whether the processor's rax has a copy of the register.
  bool is_at_hand(std::int32_t where) const { return at_hand_ == where; }
  void take_in_hand(std::int32_t where) { at_hand_ = where; }

  // Keeps what also holds on another way to the same point.
  void meet(const Facts& other) {
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
      if (kinds_[i] != other.kinds_[i]) kinds_[i] = Known::Nothing;
    }
    if (at_hand_ != other.at_hand_) at_hand_ = none;
  }

 private:
  static constexpr std::int32_t followed = 32;
  static constexpr std::int32_t none = -1;

  std::array<Known, followed> kinds_{};
  std::int32_t at_hand_ = none;
};

}  // namespace pupil::native
