// The built-ins that the HtDP student languages do not share with Scheme. Those that differ only in
// their messages are shared, and runtime/language/htdp_wording.cpp words their errors.
#pragma once

#include <string>
#include <vector>

namespace pupil {

class Context;
class LibraryBuilder;

// Each of these is in the file of its name.
void define_htdp_values(LibraryBuilder& library);
void define_htdp_numbers(LibraryBuilder& library);
void define_htdp_lists(LibraryBuilder& library);
void define_htdp_strings(LibraryBuilder& library);
void define_htdp_functions(LibraryBuilder& library);
void define_htdp_forms(LibraryBuilder& library);
void define_htdp_signatures(LibraryBuilder& library);

// A line for each time that the program has violated a signature, in order.
std::vector<std::string> signature_violations(Context& context);

}  // namespace pupil
