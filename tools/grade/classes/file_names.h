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
  Archive,
  Mistake,  // What students hand in instead of a program: a PDF, a screenshot.
  Backup,   // An editor's.
  Litter,   // Hidden, or left by an operating system.
  Other,
};

FileKind kind_of_file(std::string_view name);

inline bool is_program(FileKind kind) {
  return kind == FileKind::Source || kind == FileKind::Bytecode;
}

inline bool is_archive_name(std::string_view name) {
  return kind_of_file(name) == FileKind::Archive;
}

// Whether an operating system left it, and no person.
bool is_system_litter(std::string_view name);

// "a PDF" or the like, for an archive, a mistake or a backup. Otherwise empty.
std::string_view describe_file(std::string_view name);

// Whether `name` is `wanted` as a student's computer or a platform may have changed it: in other
// letter case, numbered as a later copy ("a1-2.rkt", "Copy of a1.rkt"), or, for a program, with
// another program's extension or a doubled one.
bool is_version_of(std::string_view name, std::string_view wanted);

// The same, but an empty `wanted` asks for any program.
inline bool stands_for(std::string_view name, std::string_view wanted) {
  return wanted.empty() ? is_program(kind_of_file(name)) : is_version_of(name, wanted);
}

// Whether `name` has the stem of `wanted` in it, as "ada_a1_final.rkt" has that of "a1.rkt".
bool resembles(std::string_view name, std::string_view wanted);

// Letter case and the two ways to write an accent make no difference to the result.
std::string fold_name(std::string_view name);

// Whether it is one or more digits.
bool is_number(std::string_view text);

std::string_view base_name(std::string_view path);

// The name without its extension. "a1.rkt.txt", as Notepad saves it, has the one extension.
std::string_view stem_of(std::string_view name);

// The path with forward slashes and without "." and "..". Nothing, if it is absolute or climbs out.
std::optional<std::string> confined_path(std::string_view path);

}  // namespace pupil
