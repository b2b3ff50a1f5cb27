// The part of the Generator that calls functions and goes round loops.

#include <algorithm>

#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"
#include "compiler/codegen/generator.h"

namespace pupil {

using namespace core;

namespace {

// Whether an expression might read a register. When `budget` runs out, it might.
bool may_read(Expression& expression, Register target, int& budget) {
  const auto is_there = [&](const Variable* variable) { return variable->location == target; };
  const auto captures_it = [&](const Lambda& lambda) {
    return std::any_of(lambda.captures.begin(), lambda.captures.end(), is_there);
  };
  if (--budget < 0) return true;
  if (const auto* reference = expression.as<LocalRef>()) {
    const Lambda* function = reference->variable->known;
    return is_there(reference->variable) || (function != nullptr && captures_it(*function));
  }
  if (const auto* assignment = expression.as<SetLocal>()) {
    if (is_there(assignment->variable)) return true;
  } else if (const auto* lambda = expression.as<Lambda>()) {
    if (lambda->strategy != Lambda::Strategy::Loop) return captures_it(*lambda);
  }
  bool reads = false;
  for_each_child(expression,
                 [&](Expression* child) { reads = reads || may_read(*child, target, budget); });
  return reads;
}

}  // namespace

void Generator::generate_call(Call& call, Target target) {
  if (const Builtin* builtin = builtin_callee(call);
      builtin != nullptr && builtin->is_plain_for(call.arguments.size())) {
    if (uses_primitives_ && generate_primitive(call, *builtin, target)) return;
    return generate_builtin_call(call, *builtin, target);
  }
  const bool is_tail = target.kind == Target::Kind::Return;
  if (const Lambda* callee = call.known) {
    const bool is_self = is_tail && callee == function_ && self_calls_jump_;
    if (is_self || callee->strategy == Lambda::Strategy::Loop) {
      place_arguments(call.arguments,
                      is_self || call.arguments.empty() ? 0 : callee->parameters[0]->location, {});
      at(call);
      const bool is_ahead =
          std::find(joins_ahead_.rbegin(), joins_ahead_.rend(), callee) != joins_ahead_.rend();
      return out_.emit_jump(is_ahead ? Op::Jump : Op::Loop, {callee->head});
    }
    if (callee->strategy == Lambda::Strategy::Lifted || callee->captures.empty()) {
      return generate_known_call(call, target);
    }
  }

  const auto count = static_cast<std::int32_t>(call.arguments.size());
  const Variable* variable = plain_variable(*call.function);
  if (is_tail) {
    // The function must wait in a register that the arguments do not overwrite.
    top_ = std::max(top_, count + 1);
    Register function = operand(*call.function);
    const std::array<Move, 1> rescue = {{{count, function}}};
    place_arguments(call.arguments, 0, std::span(rescue).first(function < count ? 1 : 0));
    function = std::max(function, count);
    at(call);
    return out_.emit(Op::TailCall, 0, function, count);
  }
  // A function that has to be computed waits where the return address will go.
  const Register window = variable != nullptr ? top_++ : push(*call.function);
  for (Expression* argument : call.arguments) push(*argument);
  at(call);
  out_.emit(Op::Call, window, variable != nullptr ? variable->location : window, count);
  deliver(window, target);
}

void Generator::generate_known_call(Call& call, Target target) {
  Lambda& callee = *call.known;
  if (target.kind == Target::Kind::Return) {
    std::vector<Move> captures;
    auto next = static_cast<Register>(call.arguments.size());
    for (const Variable* capture : callee.captures) captures.push_back({next++, capture->location});
    top_ = std::max(top_, next);
    place_arguments(call.arguments, 0, captures);
    at(call);
    return out_.emit(Op::TailCallKnown, 0, function_of(callee));
  }
  const Register window = top_++;
  for (Expression* argument : call.arguments) push(*argument);
  for (const Variable* capture : callee.captures) out_.emit(Op::Move, top_++, capture->location);
  at(call);
  out_.emit(Op::CallKnown, window, function_of(callee));
  deliver(window, target);
}

void Generator::generate_builtin_call(Call& call, const Builtin& builtin, Target target) {
  const std::size_t count = call.arguments.size();
  if (count == 1 || count == 2) {
    return generate_plain(call, count == 1 ? Op::CallBuiltin1 : Op::CallBuiltin2, {builtin.index},
                          target);
  }
  const Register first = top_;
  for (Expression* argument : call.arguments) push(*argument);
  at(call);
  produce(target, Op::CallBuiltin, first, static_cast<std::int32_t>(count), {builtin.index});
}

void Generator::generate_loop(Lambda& loop, Call& entry, Target target) {
  for (std::size_t i = 0; i < loop.parameters.size(); ++i) {
    loop.parameters[i]->location = push(*entry.arguments[i]);
  }
  start_body(loop);
  generate(*loop.body, target);
}

// The function's code follows that of the body, which jumps ahead to it from any number of places.
void Generator::generate_join(Lambda& join, Expression& body, Target target) {
  for (Variable* parameter : join.parameters) parameter->location = top_++;
  const Label start = out_.make_label();
  const Label end = out_.make_label();
  join.head = start.index;
  joins_ahead_.push_back(&join);
  generate(body, target);
  joins_ahead_.pop_back();
  leave(target, end);
  out_.bind(start);
  start_body(join);
  generate(*join.body, target);
  out_.bind(end);
}

// Evaluates the arguments of a jump into `first`, `first` + 1, ..., all below `top_`, and does the
// other moves with them. An argument goes straight there if nothing still needs what is there now.
void Generator::place_arguments(Arguments arguments, Register first, std::span<const Move> others) {
  const std::size_t first_move = moves_.size();
  moves_.insert(moves_.end(), others.begin(), others.end());
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Register place = first + static_cast<Register>(i);
    int budget = 64;
    const auto moves_from_it = [&](Move move) { return move.from == place; };
    const auto reads_it = [&](Expression* later) { return may_read(*later, place, budget); };
    const bool is_needed = plain_variable(*arguments[i]) != nullptr ||
                           moves_.size() - first_move > 64 ||
                           std::any_of(moves_.begin() + static_cast<std::ptrdiff_t>(first_move),
                                       moves_.end(), moves_from_it) ||
                           std::any_of(arguments.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                                       arguments.end(), reads_it);
    if (is_needed) {
      const Register from = operand(*arguments[i]);
      moves_.push_back({place, from});
    } else {
      generate(*arguments[i], Target::in(place));
    }
  }
  emit_moves(first_move);
}

// Does the gathered moves as if all at once: a move waits while another still reads its register,
// and a cycle is broken through a spare one.
void Generator::emit_moves(std::size_t first) {
  const std::span<Move> moves = std::span(moves_).subspan(first);
  constexpr std::size_t most_to_order = 32;
  if (moves.size() > most_to_order) {
    for (Move& move : moves) {
      out_.emit(Op::Move, top_, move.from);
      move.from = top_++;
    }
    for (const Move move : moves) out_.emit(Op::Move, move.to, move.from);
    return moves_.resize(first);
  }
  for (auto next = moves.begin(); next != moves.end(); ++next) {
    const auto is_free = [&](Move move) {
      return move.to == move.from ||
             std::none_of(next, moves.end(), [&](Move other) { return other.from == move.to; });
    };
    if (const auto free = std::find_if(next, moves.end(), is_free); free != moves.end()) {
      std::iter_swap(next, free);
    } else {
      out_.emit(Op::Move, top_, next->to);
      for (Move& move : moves) move.from = move.from == next->to ? top_ : move.from;
      ++top_;
    }
    if (next->to != next->from) out_.emit(Op::Move, next->to, next->from);
  }
  moves_.resize(first);
}

}  // namespace pupil
