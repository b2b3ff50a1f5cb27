#include "compiler/optimiser/list_loops.h"

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "runtime/builtins/library.h"

namespace pupil::core {
namespace {

// What the loops are made of.
struct Parts {
  const Library& library = Library::instance();
  const Builtin& is_pair = library.get(Vocabulary::Scheme, "pair?");
  const Builtin& is_list = library.get(Vocabulary::Scheme, "list?");
  const Builtin& car = library.get(Vocabulary::Scheme, "car");
  const Builtin& cdr = library.get(Vocabulary::Scheme, "cdr");
  const Builtin& cons = library.get(Vocabulary::Scheme, "cons");
  const Builtin& reverse = library.get(Vocabulary::Scheme, "reverse");
  const Builtin& ignore = library.get(Vocabulary::Scheme, "void");
};

const Parts& parts() {
  static const Parts parts;
  return parts;
}

// The loop checks neither the function's arity nor, for `select`, its results.
bool is_safe_to_call(const Expression& function, bool needs_boolean, std::uint32_t moment) {
  if (const auto* reference = function.as<BuiltinRef>()) {
    const Builtin& builtin = *reference->builtin;
    return &builtin != &parts().ignore && builtin.arity.accepts(1) &&
           (builtin.returns_boolean || !needs_boolean);
  }
  const auto* lambda = function.as<Lambda>();
  if (lambda == nullptr) lambda = known_function(function, moment);
  // The body of a function that is being simplified is in pieces.
  return lambda != nullptr && takes(*lambda, 1) &&
         (!needs_boolean ||
          (lambda->progress != Lambda::Progress::Started && gives_boolean(*lambda->body)));
}

}  // namespace

Expression* as_list_loop(Arena& arena, Builder& build, Call& call, std::uint32_t moment) {
  const Builtin* builtin = builtin_callee(call);
  if (builtin == nullptr || builtin->primitive < Primitive::Map || call.arguments.size() != 2) {
    return nullptr;
  }
  const Primitive kind = builtin->primitive;
  Expression* function = call.arguments[0];
  if (!is_safe_to_call(*function, kind == Primitive::Select, moment)) return nullptr;

  const Syntax& source = *call.source;
  const Parts& part = parts();
  Variable* items = build.variable("items");
  Variable* self = build.variable("loop");
  Variable* results = build.variable("results");
  Variable* rest = build.variable("rest");
  Variable* item = build.variable("item");
  const auto get = [&](Variable* variable) { return build.reference(source, variable); };
  const auto go_on = [&](Expression* new_results) {
    return build.call(source, get(self), {new_results, build.call(source, part.cdr, {get(rest)})});
  };
  const auto add = [&](Expression* value) {
    return build.call(source, part.cons, {value, get(results)});
  };

  Expression* applied = build.call(source, function, {get(item)});
  Expression* turn = nullptr;
  if (kind == Primitive::Map) {
    turn = go_on(add(applied));
  } else if (kind == Primitive::ForEach) {
    turn = build.sequence(source, {applied, go_on(get(results))});
  } else {
    turn = build.branch(source, applied, go_on(add(get(item))), go_on(get(results)));
  }
  Expression* body = build.branch(
      source, build.call(source, part.is_pair, {get(rest)}),
      build.let(source, {{item, build.call(source, part.car, {get(rest)})}}, turn),
      kind == Primitive::ForEach ? nullptr : build.call(source, part.reverse, {get(results)}));
  Expression* loop =
      build.loop(source, self, build.lambda(source, arena.copy({results, rest}), body),
                 arena.copy({build.null(source), get(items)}));
  Expression* refusal =
      build.call(source, *builtin, {build.reference(source, part.ignore), get(items)});
  return build.let(
      source, {{items, call.arguments[1]}},
      build.branch(source, build.call(source, part.is_list, {get(items)}), loop, refusal));
}

}  // namespace pupil::core
