#pragma once

#include <forward_list>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/scheme/lowering.h"

namespace pupil::scheme {

// The files of a program: each required one is lowered once, and none may lead back to itself.
class ModuleFiles {
 public:
  // Marks a file as being lowered, for as long as it lives.
  class Visit {
   public:
    // Reads the file that `path`, a part of `form`, names. Throws a Diagnostic.
    Visit(ModuleFiles& files, const Syntax& form, const Syntax& path);
    ~Visit() { files_.open_.pop_back(); }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;

    const SourceForms& source() const { return source_; }

   private:
    ModuleFiles& files_;
    SourceForms source_;
  };

  ModuleFiles(Compilation& compilation, Lowering& lowering)
      : compilation_(compilation), lowering_(lowering) {}

  // The file's module. The first time, this adds its forms to the program. Throws a Diagnostic.
  const Module& require(const Syntax& form, const Syntax& path);
  Module& add_submodule(Module& parent);

 private:
  void refuse_cycle(const Syntax& form, const Syntax& path, const std::string& name) const;

  Compilation& compilation_;
  Lowering& lowering_;
  std::unordered_map<std::string, Module> required_;
  std::forward_list<Module> submodules_;
  std::vector<std::string> open_;  // the files in progress after the main one, outermost first
  std::size_t visits_ = 0;
};

}  // namespace pupil::scheme
