#include "vm/bytecode/byte_stream.h"

namespace pupil {

void reject_bytecode(std::string_view cause) {
  throw BytecodeError("the bytecode is damaged: " + std::string(cause));
}

std::uint64_t ByteReader::long_number() {
  std::uint64_t n = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const unsigned group = byte();
    n |= std::uint64_t{group & 0x7FU} << shift;
    if (group < 0x80) return n;
  }
  reject_bytecode("a number is too long");
}

}  // namespace pupil
