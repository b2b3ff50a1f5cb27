// The part of the Machine that says where a program is, and whom an error is due to.

#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/language/complaints.h"
#include "vm/machine.h"

namespace pupil {

Unit* Machine::unit_at(const Threaded* pc) const {
  for (std::size_t i = unit_count_; i-- > 0;) {
    Unit& unit = *units_[i];
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(pc) - reinterpret_cast<std::uintptr_t>(unit.code.data());
    if (offset < unit.program->code.size() * sizeof(Threaded)) return &unit;
  }
  return nullptr;
}

const Instruction* Machine::instruction_at(const Threaded* pc) const {
  const Unit* unit = unit_at(pc);
  return unit == nullptr ? nullptr : unit->program->code.data() + (pc - unit->code.data());
}

std::optional<Machine::Site> Machine::site_of(const Threaded* pc) const {
  const Unit* unit = unit_at(pc);
  if (unit == nullptr) return std::nullopt;
  const auto index = static_cast<std::size_t>(pc - unit->code.data());
  for (const Function& function : unit->program->functions) {
    if (index - function.code_begin < function.code_size) {
      return Site{unit, &function, &unit->program->code[index]};
    }
  }
  return std::nullopt;
}

// The running instruction and the calls that wait for it, innermost first.
std::vector<Machine::Site> Machine::backtrace(std::size_t most) const {
  std::vector<Site> sites;
  const Threaded* pc = pc_;
  for (const Value* frame = frame_; most-- > 0;) {
    if (const auto site = site_of(pc)) sites.push_back(*site);
    if (stack_.depth_of(frame) <= 1) break;
    pc = stack_.caller_of(frame);
    frame -= pc->frame_words();
  }
  return sites;
}

void Machine::locate(Error& error) const {
  if (error.position.line != 0) return;
  const std::vector<Site> sites = backtrace(site_of(pc_) ? 1 : 4);
  if (sites.empty()) return;
  const Site& site = sites.front();
  const Program& program = *site.unit->program;
  error.position =
      site.instruction->position.line != 0 ? site.instruction->position : site.function->position;
  error.file = program.text(program.files[error.position.file]);
}

// A limit is reached in whatever happens to be running, so the culprit is taken to be the named
// function that most of the innermost frames belong to.
void Machine::blame_function(Error& error) const {
  const bool is_deep = stack_.depth_of(frame_) * sizeof(Value) > heap.limit() / 16;
  if (error.kind != ErrorKind::Fuel && error.kind != ErrorKind::Memory) return;
  const std::vector<Site> sites = backtrace(32);
  std::string_view name;
  std::ptrdiff_t most_frames = 0;
  for (const Site& site : sites) {
    const std::ptrdiff_t frames = std::count_if(sites.begin(), sites.end(), [&](const Site& other) {
      return other.function == site.function;
    });
    if (frames > most_frames && site.function->name.size > 0) {
      most_frames = frames;
      name = site.unit->program->text(site.function->name);
    }
  }
  if (!name.empty() && error.message.starts_with("ran out")) {
    error.message = std::string(name) + " : " + error.message;
  }
  if (is_deep) {
    error.message += ", in a recursion that may never end";
    error.note = "check that there is a base case, and that each call gets closer to it";
  }
}

std::string Machine::name_of_running_builtin() const {
  const Instruction* instruction = instruction_at(pc_);
  const bool is_known = instruction != nullptr && info_of(instruction->op).role == Role::Builtin;
  return std::string(is_known ? builtins_[instruction->origin.builtin].name : "picture");
}

// The first unit with this cell is the one that should have defined it; later ones import it.
void Machine::reject_undefined(std::size_t cell) const {
  for (std::size_t i = 0; i < unit_count_; ++i) {
    const Unit& unit = *units_[i];
    const auto found = std::find(unit.global_cells.begin(), unit.global_cells.end(), cell);
    if (found == unit.global_cells.end()) continue;
    const Program& program = *unit.program;
    const auto index = static_cast<std::size_t>(found - unit.global_cells.begin());
    const Global& global = program.globals[index];
    const bool has_definition = std::any_of(program.forms.begin(), program.forms.end(),
                                            [&](const Form& form) { return form.global == index; });
    const std::string name(program.text(global.name));
    Error error(ErrorKind::Undefined,
                name + (global.broken    ? " : has an error in its definition"
                        : has_definition ? " : was used before its definition gave it a value"
                                         : " : needs to be defined"));
    if (has_definition && !global.broken) {
      error.complaint =
          std::make_shared<Complaint>(Complaint{Complaint::Kind::NotYetDefined, name});
    }
    error.name = name;
    error.note = program.text(global.note);
    throw error;
  }
  throw Error(ErrorKind::Undefined, "a name needs to be defined");
}

}  // namespace pupil
