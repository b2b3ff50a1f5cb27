#include "compiler/optimiser/list_loops.h"

#include <vector>

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "runtime/builtins/library.h"

namespace pupil::core {
namespace {

constexpr std::size_t most_lists = 3;

// What the loops are made of.
struct Parts {
  const Library& library = Library::instance();
  const Builtin& is_pair = library.get(Vocabulary::Scheme, "pair?");
  const Builtin& is_eq = library.get(Vocabulary::Scheme, "eq?");
  const Builtin& car = library.get(Vocabulary::Scheme, "car");
  const Builtin& cdr = library.get(Vocabulary::Scheme, "cdr");
  const Builtin& cons = library.get(Vocabulary::Scheme, "cons");
  const Builtin& ignore = library.get(Vocabulary::Scheme, "void");
  const Builtin& length = library.get(Vocabulary::Internal, "%length");
  const Builtin& reverse = library.get(Vocabulary::Internal, "%reverse");
  const Builtin& takes = library.get(Vocabulary::Internal, "%takes?");
};

const Parts& parts() {
  static const Parts parts;
  return parts;
}

// Whether the loop need check neither the function's arity nor, for `select`, its results.
bool has_known_function(const Call& call, std::uint32_t moment) {
  const Expression& function = *call.arguments[0];
  const std::size_t count = call.arguments.size() - 1;
  const bool needs_boolean = builtin_callee(call)->primitive == Primitive::Select;
  if (const auto* reference = function.as<BuiltinRef>()) {
    const Builtin& builtin = *reference->builtin;
    return builtin.arity.accepts(count) && (builtin.returns_boolean || !needs_boolean);
  }
  const auto* lambda = function.as<Lambda>();
  if (lambda == nullptr) lambda = known_function(function, moment);
  // The body of a function that is being simplified is in pieces.
  return lambda != nullptr && takes(*lambda, count) &&
         (!needs_boolean ||
          (lambda->progress != Lambda::Progress::Started && gives_boolean(*lambda->body)));
}

class LoopWriter {
 public:
  LoopWriter(Arena& arena, Builder& build, Call& call, bool is_known)
      : arena_(arena),
        build_(build),
        call_(call),
        source_(*call.source),
        kind_(builtin_callee(call)->primitive),
        function_(is_known ? nullptr : build.variable("function")),
        self_(build.variable("loop")),
        results_(build.variable("results")),
        lists_(variables("items")) {}

  Expression* write() {
    const Variables rests = variables("rest");
    std::vector<Variable*> parameters = {results_};
    parameters.insert(parameters.end(), rests.begin(), rests.end());
    // This one loop would cost more than its built-in, if it spent a unit on each element.
    const int steps = kind_ == Primitive::ForEach && function_ != nullptr ? 2 : 1;
    Lambda* turn = build_.lambda(source_, arena_.copy(parameters.data(), parameters.size()),
                                 step(rests, steps));
    Expression* loop = build_.loop(source_, self_, turn, with_each(build_.null(source_), lists_));

    Expression* whole = build_.branch(source_, is_in_order(), loop, refusal());
    for (std::size_t i = lists_.size(); i-- > 0;)
      whole = let(lists_[i], call_.arguments[i + 1], whole);
    return function_ != nullptr ? let(function_, call_.arguments[0], whole) : whole;
  }

 private:
  using Variables = std::span<Variable*>;  // one for each list

  Variables variables(std::string_view name) {
    const Variables made = arena_.array<Variable*>(call_.arguments.size() - 1);
    for (Variable*& each : made) each = build_.variable(name);
    return made;
  }
  Expression* get(Variable* variable) { return build_.reference(source_, variable); }
  Expression* apply(const Builtin& builtin, std::initializer_list<Expression*> arguments) {
    return build_.call(source_, builtin, arguments);
  }
  Expression* let(Variable* variable, Expression* value, Expression* body) {
    return build_.let(source_, {{variable, value}}, body);
  }
  Expression* both(Expression* first, Expression* second) {
    return build_.branch(source_, first, second, build_.boolean(source_, false));
  }
  std::span<Expression*> with_each(Expression* first, Variables others) {
    const std::span<Expression*> all = arena_.array<Expression*>(1 + others.size());
    all[0] = first;
    for (std::size_t i = 0; i < others.size(); ++i) all[i + 1] = get(others[i]);
    return all;
  }

  // Whether the built-in would accept the arguments.
  Expression* is_in_order() {
    Expression* test = apply(parts().length, {get(lists_[0])});
    if (lists_.size() > 1) {
      Variable* length = build_.variable("length");
      Expression* agree = get(length);
      for (Variable* list : lists_.subspan(1)) {
        agree =
            both(agree, apply(parts().is_eq, {get(length), apply(parts().length, {get(list)})}));
      }
      test = let(length, test, agree);
    }
    if (function_ == nullptr) return test;
    return both(apply(parts().takes, {get(function_), build_.integer(source_, std::ssize(lists_))}),
                test);
  }

  Expression* refusal() {
    Expression* function =
        function_ != nullptr ? get(function_) : build_.reference(source_, parts().ignore);
    Call* refused = build_.call(source_, call_.function, with_each(function, lists_));
    refused->is_fallback = true;
    return refused;
  }

  // So many elements, and then the next turn.
  Expression* step(Variables rests, int count) {
    const Variables items = variables("item");
    const Variables nexts = variables("next");
    // A function that changes the list can tell when the cdr is taken. The built-ins take it before
    // the call, and the loop of a known function on one list after.
    const bool reads_ahead = function_ != nullptr || rests.size() > 1;
    const auto take_cdrs = [&](Expression* body) {
      for (std::size_t i = 0; i < rests.size(); ++i) {
        body = let(nexts[i], apply(parts().cdr, {get(rests[i])}), body);
      }
      return body;
    };
    const auto go_on = [&](Expression* results) -> Expression* {
      if (count > 1) return step(nexts, count - 1);
      const std::span<Expression*> arguments = with_each(results, nexts);
      if (!reads_ahead) arguments[1] = apply(parts().cdr, {get(rests[0])});
      return build_.call(source_, get(self_), arguments);
    };
    const auto add = [&](Expression* value) { return apply(parts().cons, {value, get(results_)}); };

    Expression* applied = build_.call(source_, function_ ? get(function_) : call_.arguments[0],
                                      with_each(nullptr, items).subspan(1));
    Expression* body = nullptr;
    if (kind_ == Primitive::Map) {
      body = go_on(add(applied));
    } else if (kind_ == Primitive::ForEach) {
      body = build_.sequence(source_, {applied, go_on(get(results_))});
    } else {
      body = build_.branch(source_, applied, go_on(add(get(items[0]))), go_on(get(results_)));
    }
    if (reads_ahead) body = take_cdrs(body);
    Expression* has_more = nullptr;
    for (std::size_t i = 0; i < rests.size(); ++i) {
      body = let(items[i], apply(parts().car, {get(rests[i])}), body);
      Expression* is_pair = apply(parts().is_pair, {get(rests[i])});
      has_more = i == 0 ? is_pair : both(has_more, is_pair);
    }
    return build_.branch(
        source_, has_more, body,
        kind_ == Primitive::ForEach ? nullptr : apply(parts().reverse, {get(results_)}));
  }

  Arena& arena_;
  Builder& build_;
  Call& call_;
  const Syntax& source_;
  Primitive kind_;
  Variable* function_;  // null if the call's own expression for it can go in the loop
  Variable* self_;
  Variable* results_;
  Variables lists_;
};

}  // namespace

ListLoop list_loop_for(const Call& call, std::uint32_t moment) {
  const Builtin* builtin = builtin_callee(call);
  if (builtin == nullptr || builtin->primitive < Primitive::Map || call.is_fallback) {
    return ListLoop::None;
  }
  const std::size_t lists = call.arguments.size() - 1;
  if (lists == 1 && has_known_function(call, moment)) return ListLoop::Simple;
  const bool is_general = builtin->vocabulary == Vocabulary::Scheme && lists <= most_lists &&
                          builtin->primitive <= Primitive::ForEach;
  return is_general ? ListLoop::General : ListLoop::None;
}

Expression* write_list_loop(Arena& arena, Builder& build, Call& call, std::uint32_t moment) {
  return LoopWriter(arena, build, call, has_known_function(call, moment)).write();
}

}  // namespace pupil::core
