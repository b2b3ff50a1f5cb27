#include "vm/trace/definitions.h"

#include "vm/trace/fuel_loan.h"

namespace pupil::trace {

std::optional<Error> run_for_definitions(Machine& machine, const Unit& unit, const Form& form,
                                         std::uint64_t fuel) {
  const bool may_have_effects =
      form.kind == FormKind::Command ||
      (form.kind == FormKind::Expression && record_of(unit.program->language).has_effects);
  if (form.kind != FormKind::Function && form.kind != FormKind::Definition && !may_have_effects) {
    return std::nullopt;
  }
  const FuelLoan loan(machine, fuel);
  return machine.run_form(unit, form).error;
}

}  // namespace pupil::trace
