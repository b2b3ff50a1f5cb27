// What a file's name says about it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace pupil {

enum class FileKind : uint8_t {
  Source,
  Bytecode,
  Mistake,  // What students hand in instead of a program: a PDF, a screenshot, an archive.
  Backup,   // An editor's.
  Litter,   // Hidden, or left by an operating system.
  Other,
};

FileKind kind_of_file(std::string_view name);

inline bool is_program(FileKind kind) {
  return kind == FileKind::Source || kind == FileKind::Bytecode;
}

// For a Mistake, "a PDF" or the like. Otherwise empty.
std::string_view describe_mistake(std::string_view name);

bool is_zip_name(std::string_view name);

// Whether `name` is `wanted` as a student's computer or a platform may have changed it: in other
// letter case, numbered as a later copy ("a1-2.rkt", "a1 (1).rkt"), or, for a program, with another
// program's extension.
bool is_version_of(std::string_view name, std::string_view wanted);

// Letter case and the two ways to write an accent make no difference to the result.
std::string fold_name(std::string_view name);

std::string_view base_name(std::string_view path);

// The name without its extension. "a1.rkt.txt", as Notepad saves it, has the one extension.
std::string_view stem_of(std::string_view name);

// The path with forward slashes and without "." and "..". Nothing, if it is absolute or climbs out.
std::optional<std::string> confined_path(std::string_view path);

}  // namespace pupil
