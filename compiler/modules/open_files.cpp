#include "compiler/modules/open_files.h"

#include <algorithm>

#include "compiler/reader/read_file.h"
#include "runtime/limits.h"

namespace pupil::modules {

Diagnostic problem_in(const Syntax& form, const Syntax& part, std::string_view problem) {
  if (part.kind == Syntax::Kind::Opaque) return {std::string(part.text()), part.position};
  return {std::string(form[0].name->text) + " : " + std::string(problem), part.position};
}

OpenFiles::Visit::Visit(OpenFiles& files, const Syntax& form, const Syntax& path, Language fallback)
    : files_(files) {
  std::string name = resolve_path(files.compilation_, path);
  files.refuse_cycle(form, path, name);
  if (files.open_.size() >= limits::require_depth) {
    throw problem_in(form, path,
                     "the files require or load one another too deeply, past the limit of " +
                         std::to_string(limits::require_depth));
  }
  if (++files.visits_ > limits::program_files) {
    throw problem_in(form, path, "the program reads too many files");
  }
  source_ = read_named_file(files.compilation_, path, fallback);
  files.open_.push_back(std::move(name));
}

void OpenFiles::refuse_cycle(const Syntax& form, const Syntax& path,
                             const std::string& name) const {
  // The REPL may load its first file again, long after that was open.
  const bool is_root =
      !compilation_.options.open_globals && name == compilation_.sources.front().name;
  const auto repeated = is_root ? open_.begin() : std::find(open_.begin(), open_.end(), name);
  if (!is_root && repeated == open_.end()) return;

  std::string cycle = is_root ? name + std::string(arrow_) : "";
  for (auto file = repeated; file != open_.end(); ++file) cycle.append(*file).append(arrow_);
  throw problem_in(form, path, "these files form a cycle: " + cycle + name);
}

}  // namespace pupil::modules
