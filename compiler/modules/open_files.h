#pragma once

#include <string>
#include <vector>

#include "compiler/compilation.h"

namespace pupil::modules {

// "WHO : PROBLEM", where WHO is the name at the head of `form`. The error points at `part`.
Diagnostic problem_in(const Syntax& form, const Syntax& part, std::string_view problem);

// The files that are being lowered, of which none may lead back to itself.
class OpenFiles {
 public:
  // Marks a file as open, for as long as it lives.
  class Visit {
   public:
    // Reads the file that `path`, a part of `form`, names. Throws a Diagnostic.
    Visit(OpenFiles& files, const Syntax& form, const Syntax& path, Language fallback);
    ~Visit() { files_.open_.pop_back(); }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;

    const SourceForms& source() const { return source_; }

   private:
    OpenFiles& files_;
    SourceForms source_;
  };

  // `arrow` goes between the files of a cycle, in its error.
  OpenFiles(Compilation& compilation, std::string_view arrow)
      : compilation_(compilation), arrow_(arrow) {}

 private:
  void refuse_cycle(const Syntax& form, const Syntax& path, const std::string& name) const;

  Compilation& compilation_;
  std::string_view arrow_;
  std::vector<std::string> open_;  // after the main one, outermost first
  std::size_t visits_ = 0;
};

}  // namespace pupil::modules
