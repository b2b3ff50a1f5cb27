#pragma once

#include <span>

#include "vm/machine.h"

namespace pupil {

// Fills a Unit from its Program: builds the constants on the machine's heap, finds a cell for each
// global, and threads the code.
class Linker {
 public:
  Linker(Machine& machine, Unit& unit)
      : machine_(machine), unit_(unit), program_(*unit.program), cells_(machine.cells_) {}

  void link(std::uint32_t unit_index, std::span<const Unit* const> providers);

 private:
  void build_constants();
  Value build(const Datum& datum);
  Value construct(std::size_t count);
  void place_globals(std::span<const Unit* const> providers);
  void index_exports();
  void thread_code();
  void link_field(const Instruction& instruction, Threaded& threaded) const;
  std::int32_t link_operand(Operand kind, std::int32_t operand, std::size_t here) const;
  void make_routines(std::uint32_t unit_index);
  std::uint32_t next_cell() const { return static_cast<std::uint32_t>(cells_.size()); }

  bool shares_texts_ = false;
  Machine& machine_;
  Unit& unit_;
  const Program& program_;
  std::vector<Value>& cells_;
};

}  // namespace pupil
