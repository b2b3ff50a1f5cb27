#pragma once

#include <array>
#include <chrono>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "vm/bytecode/program.h"
#include "vm/interpreter/threaded.h"

namespace pupil {

class Machine;

// Counts what a program does, instruction by instruction. Give it to a Machine before loading.
// Compile the program without inlining, or the calls that were inlined are not seen.
class Profiler {
 public:
  // A function, as reached through one chain of callers. A recursive call, direct or not, goes back
  // to the function's earlier node, so the tree stays small. The costs leave out those of callees.
  struct Node {
    std::uint32_t parent = 0;  // node 0 is the root, and stands for no function
    std::string name;
    std::string file;
    Position position;
    std::uint64_t calls = 0;
    std::uint64_t instructions = 0;
    std::uint64_t fuel = 0;
    std::uint64_t bytes = 0;
    std::chrono::nanoseconds time{};  // with the profiler's own overhead
  };

  const std::vector<Node>& nodes() const { return nodes_; }
  // Both are indexed by Op. A pair is counted when it could be a superinstruction.
  const std::array<std::uint64_t, op_count>& op_counts() const { return op_counts_; }
  const std::vector<std::array<std::uint64_t, op_count>>& pair_counts() const {
    return pair_counts_;
  }

  // For the machine: an instruction is about to run; the machine has stopped.
  void record(const Machine& machine);
  void pause(const Machine& machine);

 private:
  struct Site {
    const Program* program = nullptr;
    const Function* function = nullptr;
    bool is_entry = false;
  };
  struct Frame {
    std::size_t depth;
    std::uint32_t node;
  };
  struct Reading {
    std::uint64_t fuel = 0;
    std::uint64_t bytes = 0;
    std::chrono::steady_clock::time_point time;
  };

  void settle(const Machine& machine);
  void change_function(const Machine& machine);
  std::uint32_t node_for(std::uint32_t caller, const Site& site);

  std::vector<const Function*> functions_ = {nullptr};  // of each node
  std::map<std::pair<std::uint32_t, const Function*>, std::uint32_t> edges_;
  std::unordered_map<const Threaded*, Site> sites_;
  std::vector<Frame> frames_;
  Reading reading_;
  const Threaded* last_pc_ = nullptr;
  bool last_was_call_ = false;
  std::vector<Node> nodes_ = std::vector<Node>(1);
  std::array<std::uint64_t, op_count> op_counts_{};
  std::vector<std::array<std::uint64_t, op_count>> pair_counts_{op_count};
};

}  // namespace pupil
