// Turns the analysed core tree into instructions, in one pass.
//
// Each expression is told where its result is wanted (a Target), so a test becomes a jump and an
// argument is computed where the callee will look for it. Registers are allocated as a stack: those
// below `top_` are in use. An expression writes its target register last of all, so that register
// may be `top_` itself, or a variable that the expression still reads.
#pragma once

#include <vector>

#include "compiler/codegen/assembler.h"
#include "compiler/compilation.h"

namespace pupil {

class Generator {
 public:
  Generator(const CompileOptions& options, Assembler& assembler)
      : out_(assembler),
        uses_primitives_(options.optimise),
        self_calls_jump_(options.inline_functions) {}

  // The function's index. Its code is written by the next generate_pending().
  std::int32_t function_of(core::Lambda& lambda);
  void generate_pending();

 private:
  struct Target {
    enum class Kind : std::uint8_t { Register, Effect, Return, Test };

    Kind kind;
    Register where = 0;
    Label yes = {};
    Label no = {};

    static Target in(Register where) { return {Kind::Register, where}; }
    static Target effect() { return {Kind::Effect}; }
    static Target test(Label yes, Label no) { return {Kind::Test, 0, yes, no}; }
    bool falls_through() const { return kind == Kind::Register || kind == Kind::Effect; }
  };

  // Gives back the registers that were taken during its life.
  class Scope {
   public:
    explicit Scope(Register& top) : top_(top), saved_(top) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { top_ = saved_; }

   private:
    Register& top_;
    Register saved_;
  };

  struct Move {
    Register to;
    Register from;
  };

  using Arguments = std::span<core::Expression* const>;

  // In generator.cpp: functions, variables and the plumbing of targets.
  void generate_function(core::Lambda& lambda);
  void start_body(core::Lambda& lambda);
  void generate(core::Expression& expression, Target target);
  void generate_constant(const core::Constant& constant, Target target);
  void generate_reference(const core::LocalRef& reference, Target target);
  void generate_assignment(core::Expression& assignment, Target target);
  void generate_closure(core::Lambda& lambda, Target target);
  void generate_let(core::Let& let, Target target);
  void bind_functions(std::span<core::Binding> group);
  void bind(const core::Binding& binding, bool has_box);
  Register operand(core::Expression& expression);
  Register push(core::Expression& expression);
  Register result_register(Target target) const;
  void produce(Target target, Op op, std::int32_t b = 0, std::int32_t c = 0, Origin origin = {});
  void deliver(Register value, Target target);
  void deliver_void(Target target);
  void deliver_boolean(bool truth, Target target);
  void at(const core::Expression& expression) { out_.set_position(expression.source->position); }

  // In conditions.cpp.
  void generate_conditional(core::Conditional& conditional, Target target);
  void generate_logical(core::Logical& logical, Target target);
  void generate_test(core::Expression& test, const Builtin* check, Label yes, Label no);
  void deliver_if_true(core::Expression& test, const Builtin* check, Target target, Label end);
  static bool is_delivered(const core::Expression& expression, Target target);
  void leave(Target target, Label end);
  Target test_for(Target target);
  void finish_test(Target test, Target target);

  // In calls.cpp.
  void generate_call(core::Call& call, Target target);
  void generate_known_call(core::Call& call, Target target);
  void generate_builtin_call(core::Call& call, const Builtin& builtin, Target target);
  void generate_loop(core::Lambda& loop, core::Call& entry, Target target);
  void generate_join(core::Lambda& join, core::Expression& body, Target target);
  void place_arguments(Arguments arguments, Register first, std::span<const Move> others);
  void emit_moves(std::size_t first);

  // In primitives.cpp. The first tells whether it did.
  bool generate_primitive(core::Call& call, const Builtin& builtin, Target target);
  bool generate_predicate(core::Call& call, const Builtin& builtin, Target target);
  void generate_arithmetic(core::Call& call, const Builtin& builtin, Target target);
  void generate_comparison(core::Call& call, const Builtin& builtin, Target test);
  void generate_equality(core::Call& call, const Builtin& builtin, Target test);
  void generate_long_list(core::Call& call, Target target);
  void generate_plain(core::Call& call, Op op, Origin origin, Target target);
  void emit_branch(Op op, Target test, std::int32_t a, std::int32_t b, Origin origin);

  // In structures.cpp.
  bool generate_structure(core::Call& call, Primitive primitive, Target target);

  Assembler& out_;
  bool uses_primitives_;
  bool self_calls_jump_;
  std::vector<core::Lambda*> pending_;
  core::Lambda* function_ = nullptr;
  Register top_ = 0;
  std::vector<const core::Lambda*> joins_ahead_;  // whose code is still to come
  std::vector<Move> moves_;  // a stack of the parallel moves that are being gathered
};

}  // namespace pupil
