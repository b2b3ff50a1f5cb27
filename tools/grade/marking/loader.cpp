#include "tools/grade/marking/loader.h"

#include <algorithm>

namespace pupil {
namespace {

// A name holds its built-in until it is defined. If the definition fails, the built-in must not
// earn the marks in its place.
void withdraw_builtin(Machine& machine, const Unit& unit, std::uint32_t index) {
  const std::optional<std::uint16_t> builtin = unit.program->globals[index].builtin;
  Value& value = machine.global(unit, index);
  if (builtin && value == Value::builtin(*builtin)) value = Value::undefined();
}

bool has_global(const Program& program, std::string_view name, bool Global::*flag) {
  return std::any_of(program.globals.begin(), program.globals.end(), [&](const Global& global) {
    return global.*flag && program.text(global.name) == name;
  });
}

std::string describe_memory(std::size_t bytes) {
  return bytes % limits::mebibyte == 0 ? std::to_string(bytes / limits::mebibyte) + " MiB"
                                       : std::to_string(bytes) + " bytes";
}

}  // namespace

const FailedForm* Loaded::failed_definition(std::string_view name) const {
  const Program& program = *unit->program;
  for (const FailedForm& failure : failures) {
    const std::optional<std::uint32_t> global = failure.form->global;
    if (global && program.text(program.globals[*global].name) == name) return &failure;
  }
  return nullptr;
}

bool Loaded::is_broken(std::string_view name) const {
  return has_global(*unit->program, name, &Global::broken);
}

bool Loaded::imports(std::string_view name) const {
  return has_global(*unit->program, name, &Global::imported);
}

Loader::Loader(Machine& machine, const Program& program, Allowance allowance, std::uint64_t seed)
    : machine_(machine),
      program_(program),
      allowance_(allowance),
      budget_(loading_budget(allowance)) {
  allow_memory(machine, allowance.memory);
  machine.language = program.language;
  machine.state.random = seed;
  machine.set_fuel(allowance.fuel);
}

void Loader::load(std::span<const Unit* const> providers, Loaded& loaded) {
  link(providers, loaded);
  run_forms(loaded, program_.forms.size());
}

void Loader::link(std::span<const Unit* const> providers, Loaded& loaded) {
  loaded.failures.clear();
  loaded.forms_passed = 0;
  const Unit& unit = machine_.load(program_, providers);
  loaded.unit = &unit;
  for (std::uint32_t index = 0; index < program_.globals.size(); ++index) {
    if (program_.globals[index].broken) withdraw_builtin(machine_, unit, index);
  }
}

void Loader::run_forms(Loaded& loaded, std::size_t end) {
  const Unit& unit = *loaded.unit;
  while (loaded.forms_passed < end) {
    const Form& form = program_.forms[loaded.forms_passed];
    const auto number = static_cast<std::uint32_t>(++loaded.forms_passed);
    if (!is_part_of_loading(form)) continue;
    if (form.kind == FormKind::Function) {
      machine_.run_form(unit, form);
      continue;
    }
    const Casualty* casualty = progress_ ? progress_->enter({phase_, number}) : nullptr;
    std::optional<Error> error = casualty ? error_of(*casualty) : run(unit, form).error;
    if (!error) continue;
    if (form.global) withdraw_builtin(machine_, unit, *form.global);
    loaded.failures.push_back({&form, std::move(*error)});
  }
  // Whatever comes next is not the last form's doing.
  if (progress_ != nullptr) progress_->enter({phase_});
}

Outcome Loader::run(const Unit& unit, const Form& form) {
  refuel();
  return account(machine_.run_form(unit, form));
}

Outcome Loader::call(Value function) {
  refuel();
  return account(machine_.call(function));
}

void Loader::refuel() {
  machine_.set_fuel(std::min(allowance_.fuel, std::max(budget_, limits::late_form_fuel)));
  machine_.set_output(nullptr, limits::test_output);
}

Outcome Loader::account(Outcome outcome) {
  if (outcome.error && outcome.error->kind == ErrorKind::Fuel && budget_ < allowance_.fuel) {
    outcome.error->note = "the forms above it had used up the fuel for loading";
  }
  budget_ -= std::min(budget_, machine_.fuel_used());
  return outcome;
}

const Program& empty_program() {
  static const Program nothing;
  return nothing;
}

bool is_part_of_loading(const Form& form) {
  return form.kind <= FormKind::Command && !form.in_submodule;
}

std::uint64_t loading_budget(Allowance allowance) {
  return std::min(allowance.fuel, limits::unlimited / limits::loading_forms) *
         limits::loading_forms;
}

void allow_memory(Machine& machine, std::size_t bytes) {
  machine.heap.set_limit(machine.heap.bytes_in_use() + bytes);
}

Error error_of(const Casualty& casualty) {
  if (casualty.overran) return {ErrorKind::Interrupted, "ran past the time limit"};
  return {ErrorKind::Program, "the worker process died while running this"};
}

Status status_of(const Error& error) {
  switch (error.kind) {
    case ErrorKind::Fuel:
    case ErrorKind::Interrupted: return Status::Timeout;
    case ErrorKind::Memory: return Status::Memory;
    default: return Status::Error;
  }
}

// The machine knows only the limit that it was given, which is what was left of the fuel, or the
// memory on top of what the loaded programs hold.
std::string describe(const Error& error, Allowance allowance) {
  constexpr std::string_view opening = "(the limit is ";
  std::string message = error.message;
  const std::size_t found = message.rfind(opening);
  if (found == std::string::npos ||
      (error.kind != ErrorKind::Fuel && error.kind != ErrorKind::Memory)) {
    return message;
  }
  const std::size_t begin = found + opening.size();
  return message.replace(begin, message.find(')', begin) - begin,
                         error.kind == ErrorKind::Fuel ? std::to_string(allowance.fuel)
                                                       : describe_memory(allowance.memory));
}

}  // namespace pupil
