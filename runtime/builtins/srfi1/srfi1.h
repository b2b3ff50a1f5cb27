// SRFI 1. This vocabulary has what Scheme's lacks, and the names that the SRFI means differently.
// The procedures whose names end in ! may reuse their arguments' pairs, and here do not.
#pragma once

#include "runtime/builtins/scheme/traversals.h"

namespace pupil {

void define_list_sets(LibraryBuilder& library);
void define_srfi1_loops(LibraryBuilder& library);

// Like visitor::Every, with a boolean result.
struct AllPass : Visitor {
  static visitor::Answer take(Activation& /*frame*/, Value result) {
    return result.is_false() ? result : visitor::Answer();
  }
};

// Declares more names for one of Scheme's procedures.
inline void define_synonyms(LibraryBuilder& library, std::string_view names, std::string_view of) {
  const Builtin& original = Library::instance().get(Vocabulary::Scheme, of);
  library.add(names, original.help, original);
}

}  // namespace pupil
