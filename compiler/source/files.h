#pragma once

#include <stdexcept>
#include <string>

namespace pupil {

// An input that cannot be used at all: a missing file, a PDF, another language.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// How a program reaches its other sources and inserted pictures, while it is compiled.
class Files {
 public:
  virtual ~Files() = default;
  // `name` is normalised, and relative to the main file's folder. Throws InputError.
  virtual std::string read(const std::string& name) = 0;
};

}  // namespace pupil
