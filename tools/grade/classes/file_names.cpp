#include "tools/grade/classes/file_names.h"

#include <utf8proc.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <memory>

namespace pupil {
namespace {

struct Extension {
  std::string_view text;
  FileKind kind;
  std::string_view description = {};
};

constexpr Extension extensions[] = {
    {".rkt", FileKind::Source},
    {".scm", FileKind::Source},
    {".ss", FileKind::Source},
    {".rkt.txt", FileKind::Source},
    {".scm.txt", FileKind::Source},
    {".pupc", FileKind::Bytecode},
    {".pdf", FileKind::Mistake, "a PDF"},
    {".doc", FileKind::Mistake, "a Word document"},
    {".docx", FileKind::Mistake, "a Word document"},
    {".rtf", FileKind::Mistake, "an RTF document"},
    {".odt", FileKind::Mistake, "an OpenDocument text"},
    {".pages", FileKind::Mistake, "a Pages document"},
    {".html", FileKind::Mistake, "a web page"},
    {".png", FileKind::Mistake, "a picture"},
    {".jpg", FileKind::Mistake, "a picture"},
    {".jpeg", FileKind::Mistake, "a picture"},
    {".heic", FileKind::Mistake, "a picture"},
    {".zip", FileKind::Archive},
    {".tar", FileKind::Archive},
    {".tar.gz", FileKind::Archive},
    {".tgz", FileKind::Archive},
    {".tar.bz2", FileKind::Archive},
    {".tbz2", FileKind::Archive},
    {".tar.xz", FileKind::Archive},
    {".txz", FileKind::Archive},
    {".tar.zst", FileKind::Archive},
    {".7z", FileKind::Archive},
    {".rar", FileKind::Archive},
    {".gz", FileKind::Archive},
    {".bak", FileKind::Backup},
    {".orig", FileKind::Backup},
    {".swp", FileKind::Backup},
};

constexpr Extension unknown_extension = {"", FileKind::Other};

char lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

const Extension& extension_of(std::string_view name) {
  for (const Extension& extension : extensions) {
    if (name.size() > extension.text.size() &&
        std::equal(extension.text.rbegin(), extension.text.rend(), name.rbegin(),
                   [](char known, char given) { return known == lower(given); })) {
      return extension;
    }
  }
  return unknown_extension;
}

// Canvas adds one of these to a name once it has used the numbers up to 7.
bool is_uuid_suffix(std::string_view text) {
  constexpr std::string_view shape = "-xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  return std::equal(
      shape.begin(), shape.end(), text.begin(), text.end(), [](char slot, char given) {
        return slot == '-' ? given == '-' : std::isxdigit(static_cast<unsigned char>(given)) != 0;
      });
}

// Whether `text` is nothing but marks of copying: "-2", " (1)", " copy", " - copy 3".
bool is_copy_suffix(std::string_view text) {
  while (!text.empty() && !is_uuid_suffix(text)) {
    const size_t word = text.find_first_not_of(" -(");
    if (word == 0 || word == std::string_view::npos) return false;
    text.remove_prefix(word);
    const size_t length =
        text.starts_with("copy") ? 4 : std::min(text.find_first_not_of("0123456789"), text.size());
    if (length == 0) return false;
    text.remove_prefix(length);
    if (text.starts_with(')')) text.remove_prefix(1);
  }
  return true;
}

}  // namespace

bool is_system_litter(std::string_view name) {
  return name.starts_with("._") || name.starts_with("~$") || name == ".DS_Store" ||
         name == "__MACOSX" || name == "Thumbs.db" || name == "desktop.ini";
}

FileKind kind_of_file(std::string_view name) {
  if (name.starts_with('.') || is_system_litter(name)) return FileKind::Litter;
  if (name.ends_with('~') || (name.starts_with('#') && name.ends_with('#'))) {
    return FileKind::Backup;
  }
  return extension_of(name).kind;
}

std::string_view describe_file(std::string_view name) {
  switch (kind_of_file(name)) {
    case FileKind::Archive: return "an archive";
    case FileKind::Backup: return "an editor's backup";
    default: return extension_of(name).description;
  }
}

bool is_version_of(std::string_view name, std::string_view wanted) {
  if (name == wanted) return true;
  constexpr std::string_view copy_prefix = "copy of ";
  const std::string folded = fold_name(name);
  const std::string folded_wanted = fold_name(wanted);
  std::string_view stem = stem_of(folded);
  const std::string_view wanted_stem = stem_of(folded_wanted);
  const bool extension_fits =
      folded.substr(stem.size()) == folded_wanted.substr(wanted_stem.size()) ||
      (is_program(kind_of_file(name)) && is_program(kind_of_file(wanted)));
  // Windows hides a file's extension, and the student then types it a second time.
  if (is_program(kind_of_file(stem)) && !is_program(kind_of_file(wanted_stem)))
    stem = stem_of(stem);
  while (stem.starts_with(copy_prefix) && !stem.starts_with(wanted_stem)) {
    stem.remove_prefix(copy_prefix.size());
  }
  return extension_fits && stem.starts_with(wanted_stem) &&
         is_copy_suffix(stem.substr(wanted_stem.size()));
}

bool resembles(std::string_view name, std::string_view wanted) {
  const std::string folded = fold_name(name);
  const std::string stem = fold_name(stem_of(wanted));
  const size_t at = stem_of(folded).find(stem);
  return !stem.empty() && at != std::string::npos &&
         !is_number(std::string_view(folded).substr(at + stem.size(), 1));
}

bool is_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string fold_name(std::string_view name) {
  std::string folded(name);
  std::transform(folded.begin(), folded.end(), folded.begin(), lower);
  if (std::all_of(name.begin(), name.end(), [](unsigned char byte) { return byte < 0x80; })) {
    return folded;
  }
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> mapped(
      utf8proc_NFKC_Casefold(reinterpret_cast<const utf8proc_uint8_t*>(folded.c_str())), std::free);
  return mapped ? reinterpret_cast<const char*>(mapped.get()) : folded;
}

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view stem_of(std::string_view name) {
  const size_t known = extension_of(name).text.size();
  const size_t dot = known > 0 ? name.size() - known : name.rfind('.');
  return dot == 0 ? name : name.substr(0, dot);
}

std::optional<std::string> confined_path(std::string_view path) {
  constexpr std::string_view slashes = "/\\";
  const bool has_drive = path.size() > 2 && path[1] == ':' && path.find_first_of(slashes) == 2;
  if (path.find_first_of(slashes) == 0 || has_drive) return std::nullopt;
  std::string confined;
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find_first_of(slashes));
    const bool is_folder = part.size() < path.size();
    path.remove_prefix(part.size() + (is_folder ? 1 : 0));
    if (part == "..") {
      if (confined.empty()) return std::nullopt;
      confined.resize(confined.rfind('/', confined.size() - 2) + 1);
    } else if (!part.empty() && part != ".") {
      confined.append(part).append(is_folder ? "/" : "");
    }
  }
  return confined;
}

}  // namespace pupil
