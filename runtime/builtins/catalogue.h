// The parts of the library. Each is in the file of its name, and declares its own sections.
#pragma once

namespace pupil {

class LibraryBuilder;

void define_control(LibraryBuilder& library);
void define_pictures(LibraryBuilder& library);
void define_pixels(LibraryBuilder& library);
void define_colours(LibraryBuilder& library);
void define_csc104_forms(LibraryBuilder& library);

void define_scheme_forms(LibraryBuilder& library);

}  // namespace pupil
