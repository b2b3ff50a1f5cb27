// The parts of the library. Each is in the file of its name, and declares its own sections.
#pragma once

namespace pupil {

class LibraryBuilder;

}  // namespace pupil
