// The syntax that the design analysis compares and makes.
#pragma once

#include <initializer_list>
#include <vector>

#include "compiler/compilation.h"

namespace pupil::design {

// Whether two pieces of syntax read as the same datum.
bool same_syntax(const Compilation& compilation, const Syntax& left, const Syntax& right);

// Whether the name occurs anywhere within the syntax.
bool mentions(const Syntax& syntax, const Name* name);

class Rewriter {
 public:
  explicit Rewriter(Compilation& compilation) : compilation_(compilation) {}

  const Syntax* name(std::string_view text);
  const Syntax* list(const std::vector<const Syntax*>& items);
  // A list like `original`, with other items.
  const Syntax* rebuild(const Syntax& original, const std::vector<const Syntax*>& items);

  // A function's body with a number in place of each result of its conditionals, so that it says
  // which case its arguments belong to. Null if the body has only one case.
  const Syntax* number_cases(const Syntax& body);

  struct Row {
    SyntaxSpan arguments;
    const Syntax* result;
  };
  // A definition that knows only these calls, and fails on any other.
  const Syntax* define_by_table(const Syntax& function, const std::vector<Row>& rows);
  // A definition that fails on this one call, and passes any other to the function of that name.
  const Syntax* define_except(const Syntax& function, SyntaxSpan arguments);

 private:
  const Syntax* failure(const Syntax& function) { return list({name("+"), &function}); }
  // Other calls go to `otherwise`, or to the function itself if that is null.
  const Syntax* tabulate(const Syntax& function, const std::vector<Row>& rows,
                         const Syntax* otherwise);
  const Syntax* number_results(const Syntax& expression, std::int64_t& count);

  Compilation& compilation_;
};

}  // namespace pupil::design
