// From bytes to syntax. Each function here adds one Source to the compilation. What does not read
// is reported in the compilation's diagnostics and left out; the other forms are all there.
#pragma once

#include <string>

#include "compiler/compilation.h"

namespace pupil {

// Decodes the file, and reads it. Its language, and so the module's, is the first of these that is
// there: `options.language`, the file's own word, `options.fallback`, the name's extension. Throws
// InputError if the bytes are no program, or are in a language that Pupil lacks.
SourceForms read_main_file(Compilation& compilation, std::string name, std::string bytes);

// The name, relative to the main file's folder, of the file that the Text `path` means where it
// stands. Every spelling of one path gives the same name. Throws a Diagnostic.
std::string resolve_path(const Compilation& compilation, const Syntax& path);

// The bytes of that file, through `options.files`. Throws a Diagnostic at `path`.
std::string read_named_bytes(const Compilation& compilation, const Syntax& path);

// Reads that file, as `require` and `load` do. It is in `language` unless it says otherwise. Throws
// a Diagnostic at `path`.
SourceForms read_named_file(Compilation& compilation, const Syntax& path, Language language);

// Reads text that was typed, such as the REPL's input, in the module's language.
SourceForms read_snippet(Compilation& compilation, std::string name, std::string text);

}  // namespace pupil
