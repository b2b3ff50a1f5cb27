#include "compiler/reader/read_file.h"

#include <cctype>

#include "compiler/reader/header_settings.h"
#include "compiler/reader/language_line.h"
#include "compiler/reader/reader.h"
#include "compiler/source/decode.h"
#include "compiler/source/disk_files.h"

namespace pupil {
namespace {

Language language_of_extension(const std::string& name) {
  std::string extension = name.substr(std::min(name.rfind('.'), name.size()));
  for (char& letter : extension) letter = static_cast<char>(std::tolower(letter & 0xFF));
  return find_language(&LanguageRecord::extensions, extension).value_or(Language());
}

std::uint32_t add_source(Compilation& compilation, std::string name, std::string bytes) {
  compilation.sources.push_back(decode_source(std::move(name), std::move(bytes)));
  return static_cast<std::uint32_t>(compilation.sources.size() - 1);
}

SourceForms read_source(Compilation& compilation, std::uint32_t file,
                        std::optional<Language> imposed, Language fallback) {
  const reading::LanguageLine line = reading::read_language_line(compilation, file);
  if (!line.foreign.empty() && !imposed) {
    throw InputError(compilation.sources[file].name + " is written in " + line.foreign +
                     ", which Pupil lacks; `pupil run --help` lists the languages that it has");
  }
  SourceForms forms;
  forms.file = file;
  forms.language = line.language.value_or(base_of(fallback));
  if (imposed && (!line.language || base_of(*line.language) != *imposed)) forms.language = *imposed;
  reading::read_forms(compilation, forms, line.code);
  if (line.header && line.language)
    reading::apply_header_settings(compilation, forms, *line.header, line.code.offset);
  return forms;
}

}  // namespace

SourceForms read_main_file(Compilation& compilation, std::string name, std::string bytes) {
  const Language fallback = compilation.options.fallback.value_or(language_of_extension(name));
  const std::uint32_t file = add_source(compilation, std::move(name), std::move(bytes));
  SourceForms forms = read_source(compilation, file, compilation.options.language, fallback);
  compilation.module.language = forms.language;
  return forms;
}

std::string resolve_path(const Compilation& compilation, const Syntax& path) {
  if (path.kind == Syntax::Kind::Text && path.text().find('\0') == std::string_view::npos) {
    const std::string& from = compilation.sources[path.position.file].name;
    const std::string folder = path.text().starts_with('/') ? "" : folder_of(from);
    std::string name = normalise_path(folder + std::string(path.text()));
    if (!name.empty()) return name;
  }
  throw Diagnostic{"needed the name of a file, in quotes", path.position};
}

std::string read_named_bytes(const Compilation& compilation, const Syntax& path) {
  const std::string name = resolve_path(compilation, path);
  if (compilation.options.files == nullptr) {
    throw Diagnostic{"cannot read " + name + ": this program may use no other file", path.position};
  }
  try {
    return compilation.options.files->read(name);
  } catch (const InputError& error) {
    throw Diagnostic{error.what(), path.position};
  }
}

SourceForms read_named_file(Compilation& compilation, const Syntax& path, Language language) {
  std::string bytes = read_named_bytes(compilation, path);
  try {
    const std::uint32_t file =
        add_source(compilation, resolve_path(compilation, path), std::move(bytes));
    return read_source(compilation, file, std::nullopt, language);
  } catch (const InputError& error) {
    throw Diagnostic{error.what(), path.position};
  }
}

SourceForms read_snippet(Compilation& compilation, std::string name, std::string text) {
  const std::uint32_t file = add_source(compilation, std::move(name), std::move(text));
  return read_source(compilation, file, compilation.module.language, {});
}

}  // namespace pupil
