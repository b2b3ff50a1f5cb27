// Turns a graph into x86-64, a node at a time. vm/native/x64/assembler.h has the conventions.
//
// A node first asks for all its registers, since that may move other values, and only then for the
// label of its edge, which notes where every value is.
#pragma once

#include <deque>
#include <functional>

#include "vm/native/x64/assembler.h"

namespace pupil::native::x64 {

class Lowering : private Assembler {
 public:
  Lowering(const ir::Graph& graph, const ir::Subject& subject, std::span<const KnownCallee> callees,
           Environment& environment, std::span<std::byte> memory);

  CompiledFunction lower();

 private:
  using Node = ir::Node;
  using Opcode = ir::Opcode;
  using Ref = ir::Ref;
  using Code = std::function<void()>;

  // A rare case, which goes after the blocks.
  struct OutOfLine {
    Label start;
    Code emit;
  };

  // In lowering.cpp: blocks, edges and operands.
  void lower_block(ir::BlockId id);
  void lower_node(const Node& node);
  void lower_jump(const ir::Edge& edge);
  // `undo` restores the inputs that the node has changed by the time that it fails.
  Label& edge_label(const Node& node, const Code& undo = nullptr);
  std::uint32_t add_exit(const ir::Edge& edge);
  void take_exit(std::uint32_t index);
  Label& out_of_line(Code emit);
  void move_all(std::vector<Move> moves);
  static Location location_of(const Register& reg) {
    return {Location::Kind::Register, reg.getIdx()};
  }
  Register use(Ref value) { return Register(registers_.use(value)); }
  FloatRegister use_double(Ref value) { return FloatRegister(registers_.use(value)); }
  // The result's register, which may be an input's; or one that is not.
  Register result() { return Register(registers_.define(ref_, true)); }
  Register fresh_result() { return Register(registers_.define(ref_, false)); }
  FloatRegister double_result() { return FloatRegister(registers_.define(ref_, false)); }
  std::optional<std::uint32_t> immediate(Ref value) const;
  void write(const Address& field, Ref value);

  // In lower_tests.cpp.
  void lower_test(const Node& node);
  void lower_poll(const Node& node);
  void jump_on_type(const Register& value, ir::Type type, ir::Type known, bool when,
                    const Label& target);
  void jump_on_member(const Register& value, ir::Type member, bool when, const Label& target);
  void jump_on_uniqueness(const Register& value, bool when, const Label& target);
  void jump_on_instance(const Register& value, const Node& node, const Label& target);
  void compare_words(const Node& node);
  void compare_doubles(const Node& node);

  // In lower_numbers.cpp.
  void add_or_subtract(const Node& node);
  void multiply(const Node& node);
  void divide(const Node& node);
  void divide_by_constant(const Node& node, std::uint32_t divisor);
  void choose_extreme(const Node& node);
  void unbox(const FloatRegister& to, const Register& value);
  void lower_unbox(const Node& node);
  void lower_box(const Node& node);
  void convert_to_double(const Node& node);
  void float_arithmetic(const Node& node);

  // In lower_objects.cpp.
  void allocate(const Node& node);
  void allocate_vector(const Node& node);
  Xbyak::RegExp element(const Register& vector, Ref index);
  void lower_access(const Node& node);
  void store(const Register& object, const Xbyak::RegExp& field, const Node& node);

  // In lower_lists.cpp.
  void walk_cells(const Register& list, const Label& failure, const Code& each_cell);
  void spend_for_cells(const Register& count, const Node& node, const Label& failure);
  void skip_cells(const Node& node);
  void search_list(const Node& node);
  void copy_list(const Node& node);

  // In lower_calls.cpp.
  void start_function(const ir::Block& block);
  void start_landing(const ir::Block& block);
  void pass_arguments(const Node& node, bool in_frame);
  void call_known(const Node& node);
  void compare_arity(const Register& closure, std::int32_t arity);
  void call_closure(const Node& node);
  void call_value(const Node& node);
  void go_to_callee(const Node& node, const Address& code);
  void return_to_caller(const Node& node);
  void lower_runtime_call(const Node& node);

  const ir::Graph& graph_;
  const ir::Subject& subject_;
  std::span<const KnownCallee> callees_;
  RegisterAllocator registers_;
  CompiledFunction compiled_;
  std::vector<Label> labels_;  // one for each block
  std::deque<OutOfLine> out_of_line_;
  std::deque<Label> spare_labels_;  // where rare cases come back to
  Label start_;                     // where a known call enters
  ir::BlockId next_block_ = ir::no_block;
  Ref ref_ = 0;  // the current node
};

}  // namespace pupil::native::x64
