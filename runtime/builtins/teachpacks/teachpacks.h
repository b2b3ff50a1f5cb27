// The libraries of How to Design Programs. Each has a vocabulary and a folder.
#pragma once

namespace pupil {

class LibraryBuilder;

void define_image_teachpack(LibraryBuilder& library);
void define_universe_teachpack(LibraryBuilder& library);
void define_batch_io_teachpack(LibraryBuilder& library);

}  // namespace pupil
