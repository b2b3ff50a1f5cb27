// The `.pupc` format, which docs/bytecode.md describes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vm/bytecode/byte_stream.h"
#include "vm/bytecode/program.h"

namespace pupil {

// A file that a program was compiled from, named as in Program::files.
struct ArchivedFile {
  std::string name;
  std::string bytes;
};

// What `--strip` drops: the same program compiled for tracing, and its sources, which tools that
// study a program's text need.
struct TraceSections {
  Program traceable;
  std::vector<ArchivedFile> sources;
};

bool is_bytecode(std::string_view bytes);

// `trace` is null for a stripped file.
std::string encode_bytecode(const Program& program, const TraceSections* trace);

// These verify what they return, and throw BytecodeError. A stripped file has no trace sections.
Program decode_bytecode(std::string_view bytes);
std::optional<TraceSections> decode_trace_sections(std::string_view bytes);

// Makes the checksum agree with the rest, so that tests and fuzzers can reach the verifier.
void seal_bytecode(std::string& bytes);

}  // namespace pupil
