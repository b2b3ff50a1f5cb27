// The two encodings that bytecode files are made of: numbers in seven-bit groups, lowest first, and
// strings after their length. Neither depends on the host's byte order.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "image/varint.h"

namespace pupil {

// Why a file is not a usable bytecode file.
struct BytecodeError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// "the bytecode is damaged: CAUSE"
[[noreturn]] void reject_bytecode(std::string_view cause);

// Numbers the integers 0, -1, 1, -2, ..., so that small ones of either sign stay short.
constexpr std::uint64_t zigzag(std::int64_t n) {
  return static_cast<std::uint64_t>(n) << 1 ^ static_cast<std::uint64_t>(n >> 63);
}
constexpr std::int64_t unzigzag(std::uint64_t code) {
  return static_cast<std::int64_t>(code >> 1 ^ (0 - (code & 1)));
}

class ByteWriter {
 public:
  void number(std::uint64_t n) { append_varint(bytes_, n); }
  void signed_number(std::int64_t n) { number(zigzag(n)); }
  void byte(unsigned byte) { bytes_ += static_cast<char>(byte); }
  void raw(std::string_view bytes) { bytes_ += bytes; }
  void string(std::string_view bytes) {
    number(bytes.size());
    raw(bytes);
  }

  std::string take() { return std::move(bytes_); }

 private:
  std::string bytes_;
};

// Every read is checked, and throws BytecodeError.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : next_(bytes.data()), end_(next_ + bytes.size()) {}

  std::uint64_t number() {
    if (next_ != end_ && static_cast<unsigned char>(*next_) < 0x80) [[likely]] {
      return static_cast<unsigned char>(*next_++);
    }
    return long_number();
  }
  std::int64_t signed_number() { return unzigzag(number()); }
  unsigned byte() { return static_cast<unsigned char>(raw(1)[0]); }
  // A number below `bound`, which is at most 2^32.
  std::uint32_t below(std::uint64_t bound) {
    const std::uint64_t n = number();
    if (n >= bound) reject_bytecode("a number is out of range");
    return static_cast<std::uint32_t>(n);
  }
  // The number of items that follow. Each takes a byte at least, so it is safe to reserve for them.
  std::uint32_t count() { return below(remaining()); }
  std::string_view raw(std::uint64_t size) {
    if (size > remaining()) reject_bytecode("it is cut short");
    next_ += size;
    return {next_ - size, size};
  }
  std::string_view string() { return raw(number()); }

  std::size_t remaining() const { return static_cast<std::size_t>(end_ - next_); }

 private:
  std::uint64_t long_number();

  const char* next_;
  const char* end_;
};

}  // namespace pupil
