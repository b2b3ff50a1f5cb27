// The parts of Racket's vocabulary. Each family has a folder of its own.
#pragma once

namespace pupil {

class LibraryBuilder;

void define_racket(LibraryBuilder& library);

void define_racket_meanings(LibraryBuilder& library);
void define_pretty_meanings(LibraryBuilder& library);

void define_racket_lists(LibraryBuilder& library);
void define_list_selection(LibraryBuilder& library);
void define_keyed_lists(LibraryBuilder& library);

void define_racket_vectors(LibraryBuilder& library);

void define_racket_numbers(LibraryBuilder& library);
void define_number_formats(LibraryBuilder& library);

void define_racket_strings(LibraryBuilder& library);
void define_byte_strings(LibraryBuilder& library);

void define_racket_regexps(LibraryBuilder& library);

void define_racket_tables(LibraryBuilder& library);
void define_whole_tables(LibraryBuilder& library);
void define_racket_sets(LibraryBuilder& library);
void define_racket_dictionaries(LibraryBuilder& library);

void define_matching(LibraryBuilder& library);

void define_racket_procedures(LibraryBuilder& library);

void define_racket_ports(LibraryBuilder& library);
void define_reading(LibraryBuilder& library);
void define_pretty_printing(LibraryBuilder& library);

}  // namespace pupil
