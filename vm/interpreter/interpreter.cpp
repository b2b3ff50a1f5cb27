// The dispatch loop. The code is direct-threaded: each instruction holds the address of its
// handler, and each handler ends in a jump of its own to the next one, so the processor predicts
// each apart. The handlers' bodies are in vm/interpreter/handlers.h.

#include "vm/interpreter/interpreter.h"

#include <algorithm>

#include "vm/interpreter/handlers.h"
#include "vm/interpreter/slow_paths.h"
#include "vm/profiler.h"

namespace pupil {
namespace {

using enum Op;

constexpr std::size_t longest_run = 4;

struct Run {
  template <typename... Ops>
  constexpr explicit Run(Ops... ops) : ops{ops...}, size(sizeof...(ops)) {}

  std::array<Op, longest_run> ops;
  std::size_t size;
};

constexpr Run runs[] = {
#define FUSE(...) Run(__VA_ARGS__),
#include "vm/interpreter/superinstructions.inc"
#undef FUSE
};

// The table of labels has the opcodes, then the superinstructions, then these.
constexpr std::size_t first_unpack_label = op_count + std::size(runs);
constexpr std::size_t unpack_labels = 4;
constexpr std::size_t stub_label = first_unpack_label + unpack_labels;
constexpr std::size_t native_label = stub_label + 1;
constexpr std::size_t profiling_label = native_label + 1;

// A trie of the runs. Its first nodes are the opcodes themselves.
struct Trie {
  struct Node {
    std::uint16_t label = 0;  // of the longest run that is a prefix of this node
    bool goes_on = false;
    std::array<std::uint16_t, op_count> next{};
  };
  std::array<Node, op_count + 2 * std::size(runs)> nodes{};
};

static_assert(std::all_of(std::begin(runs), std::end(runs), [](const Run& run) {
  return std::all_of(run.ops.begin(), run.ops.begin() + run.size - 1,
                     [](Op op) { return has_fixed_target(op) || (!ends_flow(op) && op != Call); });
}));

constexpr Trie trie = [] {
  Trie built;
  for (std::uint16_t op = 0; op < op_count; ++op) built.nodes[op].label = op;
  std::uint16_t count = op_count;
  for (std::size_t size = 2; size <= longest_run; ++size) {
    for (std::size_t index = 0; index < std::size(runs); ++index) {
      if (runs[index].size != size) continue;
      auto node = static_cast<std::size_t>(runs[index].ops[0]);
      for (std::size_t i = 1; i < size; ++i) {
        std::uint16_t& next = built.nodes[node].next[static_cast<std::size_t>(runs[index].ops[i])];
        if (next == 0) built.nodes[next = count++].label = built.nodes[node].label;
        built.nodes[node].goes_on = true;
        node = next;
      }
      built.nodes[node].label = static_cast<std::uint16_t>(op_count + index);
    }
  }
  return built;
}();

const Threaded* successor_of(const Threaded& instruction) {
  if (!has_fixed_target(instruction.op)) return &instruction + 1;
  const bool is_call = instruction.op == CallKnown || instruction.op == TailCallKnown;
  return instruction.plus_bytes(is_call ? instruction.b : instruction.c);
}

}  // namespace

void Interpreter::run(Machine& machine) { dispatch(&machine); }

// Verified code never runs off its end, and no run goes on after a return or a tail call.
void Interpreter::choose_handlers(std::span<Threaded> code) {
  const void* const* labels = dispatch(nullptr);
  for (Threaded& first : code) {
    const Trie::Node* node = &trie.nodes[static_cast<std::size_t>(first.op)];
    for (const Threaded* last = &first; node->goes_on;) {
      last = successor_of(*last);
      const std::uint16_t next = node->next[static_cast<std::size_t>(last->op)];
      if (next == 0) break;
      node = &trie.nodes[next];
    }
    first.handler = labels[node->label];
  }
}

const void* Interpreter::unpack_handler(std::uint32_t captures) {
  return dispatch(nullptr)[first_unpack_label + (captures < unpack_labels ? captures : 0)];
}

const void* Interpreter::plain_handler(Op op) {
  return dispatch(nullptr)[static_cast<std::size_t>(op)];
}

const void* Interpreter::native_handler() { return dispatch(nullptr)[native_label]; }

const void* Interpreter::stub_handler() { return dispatch(nullptr)[stub_label]; }

const void* Interpreter::profiling_handler() { return dispatch(nullptr)[profiling_label]; }

// Has GCC move the ways to a label out of the handlers' straight lines.
#ifdef __clang__
#define COLD
#else
#define COLD __attribute__((cold))
#endif

#define JOIN(first, second) first##second
#define FUSED_LABEL(line) JOIN(fused_, line)

#define DISPATCH_AFTER(...)                                  \
  switch (__VA_ARGS__) {                                     \
    case Flow::Next: cpu.advance(); goto* cpu.pc()->handler; \
    case Flow::Jumped: goto* cpu.pc()->handler;              \
    case Flow::Slow: goto slow;                              \
    case Flow::Collect: goto collect;                        \
  }

[[gnu::noinline]] const void* const* Interpreter::dispatch(Machine* machine) {
  // clang-format off
  static const void* const labels[] = {
#define OP(name, a, b, c, role) &&op_##name,
#include "vm/bytecode/opcodes.inc"
#undef OP
#define FUSE(...) &&FUSED_LABEL(__LINE__),
#include "vm/interpreter/superinstructions.inc"
#undef FUSE
      &&unpack_any, &&unpack_1, &&unpack_2, &&unpack_3, &&stub, &&native, &&profile};
  static_assert(std::size(labels) == profiling_label + 1);
  if (machine == nullptr) return labels;

  FastPaths cpu(*machine);
  goto* cpu.pc()->handler;

#define OP(name, a, b, c, role) op_##name: DISPATCH_AFTER(cpu.run<Op::name>())
#include "vm/bytecode/opcodes.inc"
#undef OP
#define FUSE(...) FUSED_LABEL(__LINE__): DISPATCH_AFTER(cpu.run<__VA_ARGS__>())
#include "vm/interpreter/superinstructions.inc"
#undef FUSE

unpack_any: DISPATCH_AFTER(cpu.unpack<0>())
unpack_1: DISPATCH_AFTER(cpu.unpack<1>())
unpack_2: DISPATCH_AFTER(cpu.unpack<2>())
unpack_3: DISPATCH_AFTER(cpu.unpack<3>())
  // clang-format on

slow:
  COLD;
  cpu.save();
  if (!SlowPaths(*machine).execute()) return nullptr;
  cpu.load();
  goto* cpu.pc()->handler;

stub:
  cpu.save();
  if (!SlowPaths(*machine).return_to_stub()) return nullptr;
  cpu.load();
  goto* cpu.pc()->handler;

native:
  cpu.save();
  if (machine->native.visit()) {
    cpu.load();
    goto* labels[static_cast<std::size_t>(cpu.pc()->op)];
  }
  cpu.load();
  goto* cpu.pc()->handler;

collect:
  COLD;
  cpu.advance();
  cpu.save();
  machine->collect_if_asked();
  cpu.load();
  goto* cpu.pc()->handler;

profile:
  cpu.save();
  machine->profiler_->record(*machine);
  goto* labels[static_cast<std::size_t>(cpu.pc()->op)];
}

}  // namespace pupil
