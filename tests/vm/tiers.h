// Runs a program in both tiers, which must leave the machine exactly alike.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/vm/session.h"

namespace pupil::testing {

struct Conditions {
  std::uint64_t fuel = limits::unlimited;  // for each form
  NativeTier::Policy policy = NativeTier::Policy::AtOnce;
  bool forces_collections = false;
  bool inlines = false;
};

// Each form's value or error, and the fuel and memory used by then.
inline std::vector<std::string> history_of(const Program& program, const Conditions& conditions) {
  Machine machine;
  machine.native.set_policy(conditions.policy);
  machine.heap.set_stress(conditions.forces_collections);
  const Unit& unit = machine.load(program);
  std::vector<std::string> history;
  for (const Form& form : program.forms) {
    machine.set_fuel(conditions.fuel);
    const Outcome outcome = machine.run_form(unit, form);
    const std::string used = " after " + std::to_string(machine.fuel_used()) + " fuel and " +
                             std::to_string(machine.heap.bytes_allocated()) + " bytes";
    machine.set_fuel(limits::unlimited);
    history.push_back("line " + std::to_string(form.position.line) + ": " +
                      (outcome.error ? outcome.error->message + " at column " +
                                           std::to_string(outcome.error->position.column)
                                     : show(machine, outcome.value)) +
                      used);
  }
  return history;
}

inline void expect_agreement(const std::string& source, Conditions conditions = {}) {
  CompileOptions options;
  options.inline_functions = conditions.inlines;
  const Program program = compile_scheme(source, options);
  const std::vector<std::string> native = history_of(program, conditions);
  conditions.policy = NativeTier::Policy::Never;
  const std::vector<std::string> interpreted = history_of(program, conditions);
  ASSERT_FALSE(interpreted.empty());
  for (std::size_t i = 0; i < native.size(); ++i) {
    constexpr std::size_t longest_shown = 4000;
    ASSERT_EQ(native[i], interpreted[i]) << source.substr(0, longest_shown);
  }
}

}  // namespace pupil::testing
