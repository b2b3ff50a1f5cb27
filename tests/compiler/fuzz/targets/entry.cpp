#include <cstdint>

#include "tests/compiler/fuzz/targets/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  pupil::testing::PUPIL_FUZZ_TARGET({data, data + size});
  return 0;
}
