#include "compiler/trace/rules.h"

#include "runtime/builtins/library.h"

namespace pupil {

const core::Lambda& make_apply_rule(Compilation& compilation) {
  core::Builder& build = compilation.build;
  const Syntax& nowhere = *compilation.arena.make<Syntax>();
  const Language language = compilation.module.language;
  const Builtin& apply = *find_builtin(language, record_of(language).steps.apply);
  core::Variable* function = build.variable("function");
  core::Variable* arguments = build.variable("arguments");
  core::Expression* body = build.call(
      nowhere, apply, {build.reference(nowhere, function), build.reference(nowhere, arguments)});
  return *build.lambda(nowhere, compilation.arena.copy({function, arguments}), body);
}

const core::Lambda& make_filter_rule(Compilation& compilation) {
  core::Builder& build = compilation.build;
  const Syntax& nowhere = *compilation.arena.make<Syntax>();
  const Library& library = Library::instance();
  core::Variable* keep = build.variable("keep?");
  core::Variable* first = build.variable("first");
  core::Variable* rest = build.variable("rest");
  const auto use = [&](core::Variable* variable) { return build.reference(nowhere, variable); };
  const auto filter_rest = [&] {
    return build.call(nowhere, library.get(Vocabulary::Scheme, "filter"), {use(keep), use(rest)});
  };
  core::Expression* kept =
      build.call(nowhere, library.get(Vocabulary::Scheme, "cons"), {use(first), filter_rest()});
  core::Expression* body =
      build.branch(nowhere, build.call(nowhere, use(keep), {use(first)}), kept, filter_rest());
  return *build.lambda(nowhere, compilation.arena.copy({keep, first, rest}), body);
}

const core::Lambda& make_sift_rule(Compilation& compilation) {
  core::Builder& build = compilation.build;
  const Syntax& nowhere = *compilation.arena.make<Syntax>();
  const Builtin& list = *find_builtin(compilation.module.language, "list");
  core::Variable* condition = build.variable("condition");
  core::Variable* element = build.variable("element");
  core::Conditional* body =
      build.branch(nowhere, build.reference(nowhere, condition),
                   build.call(nowhere, list, {build.reference(nowhere, element)}),
                   build.call(nowhere, list, {}));
  body->spelling = core::Spelling::FlatIf;
  body->check = &Library::instance().get(Vocabulary::Internal, "list-of-condition");
  return *build.lambda(nowhere, compilation.arena.copy({condition, element}), body);
}

}  // namespace pupil
