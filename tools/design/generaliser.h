#pragma once

#include <string>
#include <vector>

#include "tools/design/rewriting.h"

namespace pupil::design {

// Makes bodies from one expression of an assertion, by putting parameters in place of the arguments
// of the assertion's call.
class Generaliser {
 public:
  // `preferred` holds the names that the function's definition gives its parameters, if it has one.
  Generaliser(Compilation& compilation, Rewriter& rewriter, const Syntax& call,
              const Syntax& expression, SyntaxSpan preferred);

  const std::vector<const Syntax*>& parameters() const { return parameters_; }
  bool uses_arguments() const { return !occurrences_.empty(); }

  // The first body replaces every occurrence. In the others some are kept as constants that only
  // happen to equal an argument, or are taken for another argument that is equal.
  std::vector<const Syntax*> bodies();

  // What the text alone suggests is wrong with the first body, as a sentence. Empty if nothing.
  std::string doubt(const Syntax& body) const;

 private:
  struct Occurrence {
    const Syntax* syntax;
    std::vector<const Syntax*> choices;  // parameters, and last the syntax itself
    std::size_t chosen = 0;
  };

  void find_occurrences(const Syntax& syntax);
  bool is_taken(const Syntax& syntax, const Name* name) const;
  void name_parameters(SyntaxSpan preferred);
  const Syntax* rewrite(const Syntax& syntax, std::size_t& next);
  bool choose_next();
  bool mentions_parameter(const Syntax& syntax) const;
  const Syntax* find_fixed_recursion(const Syntax& syntax) const;
  const Syntax* find_piece(const Syntax& syntax) const;
  bool is_argument(const Syntax& syntax) const;

  Compilation& compilation_;
  Rewriter& rewriter_;
  const Syntax& call_;
  SyntaxSpan arguments_;
  const Syntax& expression_;
  std::vector<const Syntax*> parameters_;
  std::vector<Occurrence> occurrences_;
};

}  // namespace pupil::design
