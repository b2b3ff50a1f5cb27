#include "compiler/scheme/module_files.h"

#include "compiler/reader/read_file.h"
#include "compiler/scheme/syntax_errors.h"
#include "compiler/scheme/top_level.h"

namespace pupil::scheme {

ModuleFiles::Visit::Visit(ModuleFiles& files, const Syntax& form, const Syntax& path)
    : files_(files) {
  std::string name = resolve_path(files.compilation_, path);
  files.refuse_cycle(form, path, name);
  if (files.open_.size() >= limits::require_depth) {
    refuse(form, path, "the files require or load one another too deeply");
  }
  if (++files.visits_ > limits::program_files)
    refuse(form, path, "the program reads too many files");

  source_ = read_named_file(files.compilation_, path, files.lowering_.scopes.module().language);
  if (source_.language == Language::Csc104) {
    refuse(form, path, name + " is in csc104, and a Scheme program can only use Scheme files");
  }
  files.open_.push_back(std::move(name));
}

const Module& ModuleFiles::require(const Syntax& form, const Syntax& path) {
  const std::string name = resolve_path(compilation_, path);
  refuse_cycle(form, path, name);
  if (const auto found = required_.find(name); found != required_.end()) return found->second;

  const Visit visit(*this, form, path);
  Module& module = required_[name];
  module.language = base_of(visit.source().language);
  module.is_racket = visit.source().language != Language::Scheme;

  Module& importer = lowering_.scopes.module();
  TopLevel(compilation_, lowering_, *this, module).lower(visit.source());
  lowering_.scopes.enter(importer);
  return module;
}

Module& ModuleFiles::add_submodule(Module& parent) {
  Module& module = submodules_.emplace_front();
  module.language = parent.language;
  module.is_racket = parent.is_racket;
  module.parent = &parent;
  return module;
}

void ModuleFiles::refuse_cycle(const Syntax& form, const Syntax& path,
                               const std::string& name) const {
  // The REPL may load its first file again, long after that was in progress.
  const bool is_root =
      !compilation_.options.open_globals && name == compilation_.sources.front().name;
  const auto repeated = is_root ? open_.begin() : std::find(open_.begin(), open_.end(), name);
  if (!is_root && repeated == open_.end()) return;

  std::string cycle = is_root ? name + " -> " : "";
  for (auto file = repeated; file != open_.end(); ++file) cycle += *file + " -> ";
  refuse(form, path, "these files form a cycle: " + cycle + name);
}

}  // namespace pupil::scheme
