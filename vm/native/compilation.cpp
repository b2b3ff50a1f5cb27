// The part of the Engine that compiles a function and puts its code to use.

#include <algorithm>
#include <new>

#include "vm/interpreter/interpreter.h"
#include "vm/native/engine.h"
#include "vm/native/ir/passes.h"

namespace pupil::native {

// The tracer reads all of a twin's registers, live or not.
bool Engine::can_compile(const Program& program, const Function& function) {
  const std::span<const Instruction> code = program.code_of(function);
  return code.size() <= limits::native_function && function.registers <= limits::native_registers &&
         std::none_of(code.begin(), code.end(),
                      [](const Instruction& each) { return each.op == Op::Yield; });
}

bool Engine::is_due(const Place& place) {
  const HotFunction& state = place.state();
  if (place.unit.is_eager) return state.visits > state.compilations * state.compilations;
  constexpr std::size_t least_visits = 400;
  constexpr std::size_t visits_for_an_instruction = 40;
  const std::size_t cost = least_visits + visits_for_an_instruction * place.function().code_size;
  return state.visits > cost * (1 + state.compilations / 2);
}

void Engine::compile(const Place& place) {
  HotFunction& state = place.state();
  state.visits = state.failures = 0;
  ++state.compilations;
  const ir::Subject subject = {*place.unit.unit, place.function(), machine_.cells_, *state.feedback,
                               !place.unit.is_eager};
  ir::Graph graph;
  CompiledFunction compiled;
  const std::span<std::byte> memory = space_.open();
  std::exception_ptr fault;
  try {
    graph = ir::build_graph(subject);
    ir::optimise(graph);
    compiled = lower(graph, subject, place.unit.callees, environment_, memory);
  } catch (const std::length_error&) {
    // The code space is full.
  } catch (const std::bad_alloc&) {
    // So is the system's memory.
  } catch (const std::logic_error&) {
    // The interpreter still gives the right result, so only tests must hear of this.
    if (place.unit.is_eager) fault = std::current_exception();
  }
  if (!space_.close(compiled.bytes)) throw std::bad_alloc();
  if (fault) std::rethrow_exception(fault);
  if (compiled.start == nullptr) return stop_watching(place);
  publish(place, graph, compiled);
  state.feedback->note_compilation();
  state.is_observed = false;
  ++compilations_;
}

// The function goes back to the interpreter for good.
void Engine::stop_watching(const Place& place) {
  withdraw(place);
  for (Threaded& each : place.code()) each.handler = Interpreter::plain_handler(each.op);
}

// Leaves no way into the function's code.
void Engine::withdraw(const Place& place) {
  const Stubs& stubs = environment_.stubs;
  Routine& routine = place.unit.unit->routines[place.index];
  routine.native = stubs.interpret_closure;
  prologue_of(place).native = nullptr;
  place.unit.callees[place.index].code = stubs.interpret_known;
  place.state().entries.clear();
  for (Threaded& each : place.code()) {
    each.native = pushes_frame(each.op) ? stubs.return_general : nullptr;
    each.follows_landing = false;
  }
}

// Where the interpreter starts a call of the function's closure.
Threaded& Engine::prologue_of(const Place& place) {
  Unit& unit = *place.unit.unit;
  const auto* entry = static_cast<const Threaded*>(unit.routines[place.index].entry);
  return unit.code[static_cast<std::size_t>(entry - unit.code.data())];
}

void Engine::publish(const Place& place, const ir::Graph& graph, const CompiledFunction& compiled) {
  withdraw(place);
  const std::span<Threaded> code = place.code();
  std::vector<Entry>& entries = place.state().entries;
  place.unit.unit->routines[place.index].native = compiled.closure;
  place.unit.callees[place.index].code = compiled.start;
  if (Threaded& prologue = prologue_of(place); !pushes_frame(prologue.op)) {
    prologue.native = compiled.prologue;
  }
  entries.push_back({0, compiled.start});
  for (const auto [id, address] : compiled.labels) {
    const ir::Block& block = graph.blocks[id];
    if (block.kind == ir::Block::Kind::Landing) {
      code[block.pc - 1].native = address;
      code[block.pc].follows_landing = true;
      continue;
    }
    Entry& entry = entries.emplace_back(Entry{block.pc, address});
    for (const ir::Ref parameter : block.parameters) {
      const ir::Node& node = graph[parameter];
      if (node.type != ir::types::any) entry.types.emplace_back(node.immediate, node.type);
    }
  }
  has_stores_ =
      has_stores_ || std::any_of(graph.nodes.begin(), graph.nodes.end(), [](auto& node) {
        return node.opcode == ir::Opcode::Store || node.opcode == ir::Opcode::StoreElement;
      });
}

}  // namespace pupil::native
