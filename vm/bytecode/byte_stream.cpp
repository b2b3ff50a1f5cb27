#include "vm/bytecode/byte_stream.h"

namespace pupil {

void reject_bytecode(std::string_view cause) {
  throw BytecodeError("the bytecode is damaged: " + std::string(cause));
}

std::uint64_t ByteReader::long_number() {
  if (const auto number = read_varint([this] { return byte(); })) return *number;
  reject_bytecode("a number is too long");
}

}  // namespace pupil
