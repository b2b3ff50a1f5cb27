// Ports as arguments.
#pragma once

#include "runtime/builtins/scheme/parameters.h"
#include "runtime/io/ports.h"

namespace pupil {
inline namespace parameter {

struct InputPort : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "an input port";
  static bool accepts(Value value) { return is_input_port(value); }
};

struct OutputPort : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "an output port";
  static bool accepts(Value value) { return is_output_port(value); }
};

}  // namespace parameter
}  // namespace pupil
