// Each target takes any bytes through the product. It returns if they are refused cleanly or run to
// an end. Anything else is a finding: a sanitizer's report, another exception, a hang.
#pragma once

#include <string>

namespace pupil::testing {

// Compiles source, and requires that the verifier accepts the result. Then runs and steps it.
// Also labels its designs.
void fuzz_source(std::string bytes);

// Decodes a DrRacket file, reads it, and draws its pictures.
void fuzz_wxme(std::string bytes);

// Makes a bytecode file's checksum right, and then verifies, lists, runs and steps it.
void fuzz_bytecode(std::string bytes);

}  // namespace pupil::testing
