#include "compiler/scheme/front_end.h"

#include "compiler/scheme/top_level.h"

namespace pupil {
namespace {

class SchemeFrontEnd final : public FrontEnd {
 public:
  SchemeFrontEnd(Compilation& compilation, Language language)
      : compilation_(compilation), lowering_(compilation), interfaces_(compilation, lowering_) {
    main_.language = language;
    main_.is_main = true;
    lowering_.scopes.enter(main_);
  }

  void lower_program(const SourceForms& file) override {
    std::vector<Diagnostic>& diagnostics = compilation_.diagnostics;
    const std::ptrdiff_t earlier = std::ssize(diagnostics);
    scheme::TopLevel(compilation_, lowering_, interfaces_, main_).lower(file);

    // The two passes find errors out of order.
    std::stable_sort(diagnostics.begin() + earlier, diagnostics.end(),
                     [](const Diagnostic& left, const Diagnostic& right) {
                       return std::pair(left.position.file, left.position.line) <
                              std::pair(right.position.file, right.position.line);
                     });
  }

  core::Lambda* lower_function(SyntaxSpan parameters, const Syntax& body) override {
    lowering_.budget.start(body);
    return lowering_.procedure(body, {parameters}, compilation_.arena.copy({&body}));
  }

  std::vector<std::string_view> names() const override {
    return main_.dialect().names(main_.language);
  }

  Standing standing_of(std::string_view name) override {
    const scheme::Meaning& meaning =
        lowering_.scopes.resolve(compilation_.names.intern(name)).meaning;
    if (meaning.is(scheme::Special::Derived)) {
      const bool is_for_tests = name.find("test") != name.npos || name.find("check") != name.npos;
      return is_for_tests ? Standing::Other : Standing::LibraryForm;
    }
    const bool is_open = meaning.is_unbound() ||
                         (meaning.global != nullptr && meaning.global->imported) ||
                         (meaning.keyword != nullptr && meaning.keyword->is_missing());
    return is_open ? Standing::Open : Standing::Other;
  }

 private:
  Compilation& compilation_;
  scheme::Lowering lowering_;
  scheme::Interfaces interfaces_;
  scheme::Module main_;
};

}  // namespace

std::unique_ptr<FrontEnd> make_scheme_front_end(Compilation& compilation, Language language) {
  return std::make_unique<SchemeFrontEnd>(compilation, language);
}

}  // namespace pupil
