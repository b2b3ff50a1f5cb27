// What released bytecode files rely on: the numbers of opcodes, and the names of built-ins.

#include <gtest/gtest.h>

#include <sstream>

#include "compiler/source/disk_files.h"
#include "runtime/builtins/library.h"
#include "vm/bytecode/instruction.h"

namespace pupil::testing {
namespace {

std::istringstream released(const std::string& name) {
  return std::istringstream(read_whole_file(PUPIL_SOURCE_DIR "/tests/vm/formats/1/" + name));
}

TEST(Released, OpcodesKeepTheirNumbers) {
  std::istringstream names = released("opcodes.txt");
  std::size_t number = 0;
  for (std::string name; names >> name; ++number) {
    ASSERT_LT(number, op_count);
    EXPECT_EQ(op_infos[number].name, name);
  }
  EXPECT_GT(number, 90U);
}

// Each line is a vocabulary's number, and then its names.
TEST(Released, BuiltinsKeepTheirNames) {
  std::istringstream lines = released("builtins.txt");
  std::size_t count = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream names(line);
    int vocabulary = 0;
    names >> vocabulary;
    for (std::string name; names >> name; ++count) {
      EXPECT_NE(Library::instance().find(static_cast<Vocabulary>(vocabulary), name), nullptr)
          << name;
    }
  }
  EXPECT_GT(count, 500U);
}

}  // namespace
}  // namespace pupil::testing
