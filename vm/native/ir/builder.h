// Turns bytecode into IR, by running through it once with a value of the IR in each register.
//
// An instruction becomes one or more cases, chosen by its feedback. A case starts with guards, and
// changes nothing until the last has passed. A guard that fails goes on to the next case, and after
// the last to the interpreter, which does the whole instruction. Every case must spend the fuel and
// allocate the words that the interpreter would.
#pragma once

#include <functional>

#include "runtime/builtins/builtin.h"
#include "vm/native/ir/build.h"
#include "vm/native/ir/intrinsics.h"

namespace pupil::native::ir {

class Builder {
 public:
  explicit Builder(const Subject& subject);

  Graph build();

 private:
  using Refs = std::vector<Ref>;
  using Case = std::function<void()>;

  struct Test {
    Opcode opcode;
    Refs inputs;
    std::int64_t immediate = 0;
  };

  // In builder.cpp: blocks, edges and nodes.
  void survey_loops();
  void start_function();
  void add_entry();
  BlockId add_block(std::uint32_t pc, Block::Kind kind = Block::Kind::Join);
  void open(BlockId block);
  Edge edge(BlockId target, std::uint32_t pc, ExitReason reason = ExitReason::Speculation) const;
  Edge edge_to(std::uint32_t pc);
  Edge failure() const { return edge(next_case_, pc_); }
  Edge routine_exit() const { return edge(no_block, pc_, ExitReason::Routine); }
  std::uint32_t skip_jumps(std::uint32_t pc) const;
  void go_to(std::uint32_t pc);
  void guard_loop_types(std::uint32_t head);
  void jump(Edge edge) { emit({.opcode = Opcode::Jump, .edge = std::move(edge)}); }
  Ref emit(Node node);
  Ref value(Opcode opcode, Type type, Refs inputs, std::int64_t immediate = 0);
  Ref fallible(Opcode opcode, Type type, Refs inputs, std::int64_t immediate = 0);
  void leave_if(Test test, bool when, Edge edge);
  void guard(Test test, bool outcome = true) { leave_if(std::move(test), !outcome, failure()); }
  void guard_type(Ref value, Type type) { guard(is(value, type)); }
  static Test is(Ref value, Type type) { return {Opcode::Is, {value}, type.bits}; }
  Ref fixnum(std::int64_t number) { return graph_.constant(Value::fixnum(number)); }
  void try_cases(const std::vector<Case>& cases);

  // In build_instructions.cpp: operands and results, and what each opcode becomes.
  void translate();
  bool translate_plain();
  void add_builtin_cases(std::vector<Case>& cases);
  void add_equality_cases(std::vector<Case>& cases);
  std::int32_t operand(std::size_t index) const { return instruction_->operands[index]; }
  Ref& reg(std::int32_t where) { return registers_[static_cast<std::size_t>(where)]; }
  Refs run(std::int32_t first, std::int32_t count);
  Refs inputs();
  Type seen(std::size_t index, Ref input) const;
  Ref constant_cell();
  Ref defined_global();
  void give(Ref result);
  void decide(Test test, bool meaning = true);
  void conclude(bool truth);
  std::uint32_t successor(bool truth) const;

  // In build_numbers.cpp.
  void add_number_cases(std::vector<Case>& cases, Op op);
  static Test fixnum_test(Op op, Ref x, Ref y);
  Ref fixnum_arithmetic(Op op, Ref x, Ref y);
  Ref fixnum_division(Opcode opcode, Ref x, Ref y);
  void on_fixnums(Op op, Ref x, Ref y);
  void on_floats(Op op, Type x_type, Type y_type);
  void on_any_numbers(Op op);
  Ref to_double(Ref number, Type type, Conversion conversion);
  Ref float_arithmetic(Opcode opcode, Refs doubles);
  Ref character_code(Ref character);

  // In build_objects.cpp.
  void reserve(std::size_t words);
  Ref allocate(Type type, Tag tag, Refs words);
  Ref make_object(Kind kind, Type type, Refs fields);
  Ref make_pair(Ref car, Ref cdr);
  Ref make_list(const Refs& elements);
  Ref allocate_list(const Refs& elements);
  Ref walk(Opcode opcode, Type type, Refs inputs, Cost cost);
  Ref load(Ref object, Tag tag, int index);
  void store(Ref object, Tag tag, int index, Ref value);
  Ref follow(Ref pair, std::string_view path);
  void guard_index(Ref object, Type type, Ref index);
  void set_capture();
  void test_instance();
  void access_structure();
  void access_object(const Refs& in);

  // In build_calls.cpp.
  void spend_fuel(std::int64_t units);
  void check_stack();
  void call_known();
  void call_value();
  Refs call_arguments(std::int32_t count);
  void guard_arity(Ref closure, std::int32_t arity);
  void call_closure(std::int32_t arity);
  void apply_closure(std::int32_t arity);
  void call_function(Opcode inner, Opcode tail, Refs inputs);
  void call_builtin(const Builtin& builtin, const std::function<Refs()>& arguments);
  void call_origin();
  void finish_runtime_call(Ref result);

  // In build_intrinsics.cpp.
  bool suits_feedback(const Intrinsic& intrinsic) const;
  bool needs_fallback(const Intrinsic& intrinsic) const;
  void inline_builtin(const Intrinsic& intrinsic, const Builtin& builtin, const Refs& in,
                      std::int32_t fuel);
  std::optional<std::int32_t> small_natural(Ref value) const;
  void inline_fixnums(const Intrinsic& intrinsic, const Refs& in, std::int32_t fuel);
  Ref inline_negative_division(const Intrinsic& intrinsic, Ref x, Ref y);
  Ref inline_float_function(const Intrinsic& intrinsic, Ref number);
  Ref inline_allocation(const Intrinsic& intrinsic, const Refs& in, std::int32_t fuel);

  const Subject& subject_;
  const Liveness& liveness_;
  Graph graph_;
  std::vector<BlockId> block_at_;  // for each instruction that an edge leads to
  Refs registers_;
  BlockId block_ = no_block;      // the open one
  BlockId next_case_ = no_block;  // where a failed guard leads
  std::uint32_t pc_ = 0;
  const Instruction* instruction_ = nullptr;
  const Site* site_ = nullptr;
};

}  // namespace pupil::native::ir
