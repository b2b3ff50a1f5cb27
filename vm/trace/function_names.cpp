#include "vm/trace/function_names.h"

#include <algorithm>

#include "runtime/builtins/library.h"
#include "vm/trace/mutation.h"

namespace pupil::trace {

FunctionNames::FunctionNames(Executor& executor, const TracedUnit& unit)
    : executor_(executor), unit_(unit) {
  const Program& program = unit.program();
  for (std::uint32_t index = 0; index < program.globals.size(); ++index) {
    const Global& global = program.globals[index];
    const std::string_view name = program.text(global.name);
    if (!global.exported || find_builtin(program.language, name) == nullptr) continue;
    const Value value = executor.machine().global(*unit.unit, index);
    if (!value.is_builtin() || builtin_of(value).name != name) redefined_.push_back(name);
  }
  has_list_ = record_of(program.language).steps.has_every_builtin && !is_redefined("list");
}

std::string_view FunctionNames::name_of(Value function) const {
  const std::string_view own = function_name(function);
  if (function.is_builtin() && !is_redefined(own)) return own;
  if (!own.empty()) {
    const Code code = executor_.code_of(function);
    const std::string_view found = find(code ? *code.unit : unit_, function, own);
    if (!found.empty()) return found;
  }
  return has_code(function) ? std::string_view() : find(unit_, function, {});
}

bool FunctionNames::is_function_name(const TracedUnit& unit, std::uint32_t global) const {
  const Value value = executor_.machine().global(*unit.unit, global);
  if (!is_function(value) || unit.tables.assigned_globals[global]) return false;
  const std::string_view name = unit.program().text(unit.program().globals[global].name);
  return name == function_name(value) || name == name_of(value);
}

bool FunctionNames::has_code(Value function) const {
  const Code code = executor_.code_of(function);
  return (code.is_shown() || code.opaque_form() != nullptr) && !has_state(code);
}

std::string_view FunctionNames::find(const TracedUnit& unit, Value function,
                                     std::string_view name) const {
  const Program& program = unit.program();
  for (std::uint32_t index = 0; index < program.globals.size(); ++index) {
    if (executor_.machine().global(*unit.unit, index) != function) continue;
    const std::string_view found = program.text(program.globals[index].name);
    if (unit.tables.assigned_globals[index] || (!name.empty() && found != name)) continue;
    // A required file's private name may mean something else to the main file.
    if (program.globals[index].exported || !unit.unit->find_export(found) ||
        record_of(program.language).steps.redefines_names)
      return found;
  }
  return {};
}

bool FunctionNames::is_redefined(std::string_view builtin) const {
  return std::find(redefined_.begin(), redefined_.end(), builtin) != redefined_.end();
}

}  // namespace pupil::trace
