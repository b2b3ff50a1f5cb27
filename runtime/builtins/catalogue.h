// The parts of the library. Each is in the file of its name, and declares its own sections.
#pragma once

namespace pupil {

class LibraryBuilder;

void define_csc104_values(LibraryBuilder& library);
void define_csc104_numbers(LibraryBuilder& library);
void define_csc104_texts(LibraryBuilder& library);
void define_csc104_lists(LibraryBuilder& library);
void define_csc104_functions(LibraryBuilder& library);
void define_pictures(LibraryBuilder& library);
void define_pixels(LibraryBuilder& library);
void define_csc104_of_2018(LibraryBuilder& library);
void define_colours(LibraryBuilder& library);

void define_scheme_values(LibraryBuilder& library);
void define_scheme_arithmetic(LibraryBuilder& library);
void define_scheme_mathematics(LibraryBuilder& library);
void define_scheme_pairs(LibraryBuilder& library);
void define_scheme_lists(LibraryBuilder& library);
void define_scheme_searching(LibraryBuilder& library);
void define_scheme_higher_order(LibraryBuilder& library);
void define_scheme_characters(LibraryBuilder& library);
void define_scheme_strings(LibraryBuilder& library);
void define_string_pieces(LibraryBuilder& library);
void define_scheme_vectors(LibraryBuilder& library);
void define_scheme_streams(LibraryBuilder& library);
void define_scheme_output(LibraryBuilder& library);
void define_scheme_errors(LibraryBuilder& library);
void define_control(LibraryBuilder& library);

void define_srfi1(LibraryBuilder& library);
void define_htdp(LibraryBuilder& library);

void define_composition(LibraryBuilder& library);
void define_csc104_forms(LibraryBuilder& library);
void define_scheme_forms(LibraryBuilder& library);

}  // namespace pupil
