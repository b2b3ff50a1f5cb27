// A 64-bit FNV-1a hash, the same on every machine, for noticing that an input has changed. It is no
// defence against someone who wants a collision.
#pragma once

#include <cstdint>
#include <string_view>

namespace pupil {

class Fingerprint {
 public:
  Fingerprint& add(uint64_t number) {
    for (int shift = 0; shift < 64; shift += 8) {
      mix(static_cast<uint8_t>(number >> shift));
    }
    return *this;
  }

  // The length goes in too, so that "ab", "c" differs from "a", "bc".
  Fingerprint& add(std::string_view bytes) {
    for (const char byte : bytes) {
      mix(static_cast<uint8_t>(byte));
    }
    return add(bytes.size());
  }

  uint64_t value() const { return state_; }

 private:
  void mix(uint8_t byte) { state_ = (state_ ^ byte) * 0x100000001B3; }

  uint64_t state_ = 0xCBF29CE484222325;
};

}  // namespace pupil
