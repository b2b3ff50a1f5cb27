#pragma once

#include <string>

#include "compiler/source/source.h"

namespace pupil {

// Turns a file, however an editor saved it, into plain text and pictures. Throws InputError, which
// starts with `name`, if it is not a program: a PDF, say, or a damaged DrRacket file.
Source decode_source(std::string name, std::string bytes);

}  // namespace pupil
