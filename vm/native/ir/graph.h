// The IR of one function: static single assignment, in blocks that take parameters.
//
// A block runs from top to bottom, but any node may leave it by an edge. An edge leads to another
// block or is an exit to the interpreter, and a test whose edge is an exit is a guard. An edge says
// which value each live register of the VM has at its destination, so it gives a block its
// arguments and an exit all that it needs to complete the frame.
//
// A block with one predecessor may be its child: it has no parameters, and uses its ancestors'
// values. Any other block sees only its own parameters. So the blocks form trees, and no pass needs
// dominators: it walks each tree from the root.
//
// No value outlives a call of a function. The call saves the live registers in the frame, and its
// landing block gets them from there. So a collection or a continuation may do as it likes with the
// frame meanwhile, and the interpreter may make a call that returns to native code.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "vm/native/ir/type.h"

namespace pupil::native::ir {

enum class Opcode : std::uint8_t {
#define NODE(name, behaviour, immediate) name,
#include "vm/native/ir/nodes.inc"
#undef NODE
};

enum class Behaviour : std::uint8_t {
  Pure,     // its result depends only on its inputs; if it can fail, it then takes its edge
  Read,     // its result also depends on memory
  Test,     // it takes its edge if a condition on its inputs comes out as `when`
  Poll,     // the same, for a condition on the machine
  Write,    // it changes memory or the machine, unless it fails
  Runtime,  // it calls C++, which may change anything but never collects
  End,      // it is the last of its block
};

// How to print a node's immediate operand.
enum class Immediate : std::uint8_t {
  None,
  Number,
  Register,
  Word,
  Type,
  Structure,
  Builtin,
  Op,
  Cost
};

struct OpcodeInfo {
  std::string_view name;
  Behaviour behaviour;
  Immediate immediate;
};

inline constexpr OpcodeInfo opcode_infos[] = {
#define NODE(name, behaviour, immediate) {#name, Behaviour::behaviour, Immediate::immediate},
#include "vm/native/ir/nodes.inc"
#undef NODE
};

// What ToDouble does with a fixnum. An exact zero is not quite 0.0 (see numbers/arithmetic.cpp).
enum class Conversion : std::uint8_t {
  Nearest,
  SignedZero,  // 0 becomes -0.0, which leaves the sign of a sum alone
  NonZero,     // fails on 0
  Exact,       // fails unless a double surely holds it
};

// The fuel of a walk: `fixed` units, and `sixteenths` of one for each element, rounded down.
struct Cost {
  std::int32_t fixed = 0;
  std::int32_t sixteenths = 16;

  std::int64_t packed() const { return std::bit_cast<std::int64_t>(*this); }
};

// A call of a built-in with more is left to the interpreter.
inline constexpr std::int32_t most_builtin_arguments = 32;

using Ref = std::uint32_t;  // a node, and the value that it gives
using BlockId = std::uint32_t;
inline constexpr BlockId no_block = ~BlockId{0};

enum class ExitReason : std::uint8_t {
  Speculation,  // something happened that the feedback did not foresee
  Routine,      // the instruction needs fuel, room or stack, or has no native code
  Collection,   // the instruction before it left the heap asking for one
};

struct Binding {
  std::int32_t where = 0;  // a register of the VM
  Ref value = 0;
};

struct Edge {
  BlockId target = no_block;
  std::uint32_t pc = 0;  // the offset in the function of the instruction that comes next
  ExitReason reason = ExitReason::Speculation;
  std::vector<Binding> registers = {};  // in ascending order; none if the target is a child

  bool is_exit() const { return target == no_block; }
};

struct Node {
  Opcode opcode = Opcode::Jump;
  bool when = false;
  bool is_double = false;  // the result is an unboxed small float
  Type type = {};          // of the result; empty if there is none
  // The type of the last input, as far as that is known here.
  Type operand = types::any;
  std::uint32_t pc = 0;  // of the instruction that it comes from
  std::int64_t immediate = 0;
  std::vector<Ref> inputs = {};
  std::optional<Edge> edge = {};

  const OpcodeInfo& info() const { return opcode_infos[static_cast<std::size_t>(opcode)]; }
  Behaviour behaviour() const { return info().behaviour; }
  bool is_constant() const { return opcode == Opcode::Constant; }
  Value word() const { return Value::from_bits(static_cast<std::uint64_t>(immediate)); }
  Type tested_type() const { return {static_cast<std::uint32_t>(immediate)}; }
  Cost cost() const { return std::bit_cast<Cost>(immediate); }
  // The block that its edge leads to, if any.
  BlockId successor() const { return edge ? edge->target : no_block; }
};

// What the instructions of a loop do with one register.
struct LoopUse {
  std::uint32_t reads = 0;
  bool is_written = false;
  bool is_checked = false;  // an instruction wants a particular type of it
};

struct Block {
  enum class Kind : std::uint8_t {
    Join,     // gets its parameters from edges
    Child,    // see above
    Start,    // of the function
    Landing,  // where a call returns
    Entry,    // for the interpreter, which has checked the types of its parameters
  };

  Kind kind = Kind::Join;
  bool is_cold = false;
  std::uint32_t pc = 0;
  std::vector<Ref> parameters = {};
  std::vector<Ref> nodes = {};
  // For the head of a loop: one for each register, and whether the loop calls functions.
  std::vector<LoopUse> loop_uses = {};
  bool loop_calls = false;
};

struct Graph {
  std::vector<Node> nodes;
  std::vector<Block> blocks;
  std::vector<BlockId> order;  // the blocks in use, each after its parent; Start is the first

  Node& operator[](Ref ref) { return nodes[ref]; }
  const Node& operator[](Ref ref) const { return nodes[ref]; }

  // The node is in no block yet. References to other nodes do not survive this.
  Ref add(Node node);
  // `word` is an immediate value, or raw bits that go into an object.
  Ref constant(Value word);

  bool is_child(BlockId block) const {
    return block != no_block && blocks[block].kind == Block::Kind::Child;
  }
  bool is_join(BlockId block) const {
    return block != no_block && blocks[block].kind == Block::Kind::Join;
  }

  // Applies the knowledge that the test at this index of a block takes its edge, or does not.
  void decide_test(Block& block, std::size_t index, bool is_taken);

 private:
  std::unordered_map<std::uint64_t, Ref> constants_;
};

// Calls `action` with each value that a node uses, as an input or on its edge.
template <typename AnyNode, typename Action>
void for_each_use(AnyNode& node, Action action) {
  for (auto& input : node.inputs) action(input);
  if (!node.edge) return;
  for (auto& binding : node.edge->registers) action(binding.value);
}

// Values that a pass has found to be others.
class Substitution {
 public:
  explicit Substitution(const Graph& graph) : replacements_(graph.nodes.size(), none) {}

  void replace(Ref value, Ref by) { replacements_[value] = by; }
  Ref resolve(Ref value) const;
  void apply_to(Node& node) const;
  void apply_to(Graph& graph) const;

 private:
  static constexpr Ref none = ~Ref{0};

  std::vector<Ref> replacements_;
};

}  // namespace pupil::native::ir
