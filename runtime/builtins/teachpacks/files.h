// How the teachpacks reach files. A program reads what it has written, then what its bytecode
// holds, and then its folder. What it writes stays in its heap, so a checkpoint saves it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/context.h"

namespace pupil::teachpack {

// The path is a text. Nothing if there is no such file, and an error if it lies outside the folder.
std::optional<std::string> read_file(Context& context, std::string_view who, Value path);
void write_file(Context& context, std::string_view who, Value path, std::string_view bytes);

[[noreturn]] void refuse_network(std::string_view who);

}  // namespace pupil::teachpack
