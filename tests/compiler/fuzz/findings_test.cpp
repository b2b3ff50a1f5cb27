#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "compiler/source/disk_files.h"
#include "tests/compiler/fuzz/targets/targets.h"

namespace pupil::testing {
namespace {

// Each finding is in the folder of the target that found it.
TEST(Findings, NoLongerFail) {
  const std::map<std::string, void (*)(std::string)> targets = {
      {"source", fuzz_source}, {"wxme", fuzz_wxme}, {"bytecode", fuzz_bytecode}};
  std::size_t replayed = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           PUPIL_SOURCE_DIR "/tests/compiler/fuzz/findings")) {
    if (entry.is_directory()) continue;
    const auto fuzz = targets.at(entry.path().parent_path().filename());
    EXPECT_NO_THROW(fuzz(read_whole_file(entry.path()))) << entry.path();
    ++replayed;
  }
  EXPECT_GT(replayed, 0U);
}

}  // namespace
}  // namespace pupil::testing
