#include "tools/cli/repl/session.h"

#include <algorithm>

#include "compiler/reader/read_file.h"
#include "tools/cli/machine_limits.h"
#include "tools/cli/repl/help.h"

namespace pupil {
namespace {

CompileOptions session_options(ProgramFile& file) {
  CompileOptions options = file.compile_options();
  options.open_globals = true;
  // A later input may step into any function.
  options.traceable = true;
  return options;
}

}  // namespace

Session::Session(Machine& machine, ProgramFile& file, const Surroundings& surroundings)
    : machine_(machine), surroundings_(surroundings), compilation_(session_options(file)) {
  apply_limits(machine, surroundings.options);
  if (file.is_bytecode()) {
    start_from_bytecode(file);
  } else {
    start_from_source(file);
  }
}

void Session::start_from_source(ProgramFile& file) {
  const SourceForms forms = read_main_file(compilation_, file.name(), file.bytes());
  front_end_ = make_front_end(compilation_, language());
  front_end_->lower_program(forms);
  compile_and_run();
}

void Session::start_from_bytecode(ProgramFile& file) {
  Program program = std::move(file.load()->program);
  compilation_.module.language = program.language;
  front_end_ = make_front_end(compilation_, language());
  for (const Global& global : program.globals) {
    if (global.exported) compilation_.options.imports.emplace_back(program.text(global.name));
  }
  run(std::move(program));

  lower(read_snippet(compilation_, "<start>", ""));
  compilation_.options.imports.clear();
  for (core::Global* global : compilation_.module.globals) global->exported = true;
}

std::vector<std::string> Session::names() const {
  const std::vector<std::string_view> own = front_end_->names();
  std::vector<std::string> names(own.begin(), own.end());
  for (std::uint32_t i = 0; !units_.empty() && i < programs_.back().globals.size(); ++i) {
    const std::string_view name = programs_.back().text(programs_.back().globals[i].name);
    // A name with a space is one that the compiler made up.
    if (programs_.back().globals[i].exported && name.find(' ') == std::string_view::npos &&
        !machine_.global(*units_.front(), i).is_undefined()) {
      names.emplace_back(name);
    }
  }
  return names;
}

bool Session::evaluate(std::string input) {
  const std::string name = "<input " + std::to_string(++input_count_) + ">";
  try {
    SourceForms forms = read_snippet(compilation_, name, std::move(input));
    if (forms.forms.size() == 1 && is_command(*forms.forms[0], "exit")) return false;
    if (forms.forms.size() == 1 && give_help(*forms.forms[0])) return true;
    if (forms.forms.empty() && compilation_.diagnostics.empty()) return true;
    lower(std::move(forms));
    compile_and_run();
  } catch (const InputError& error) {
    surroundings_.console.report(std::string(error.what()) + "\n");
  }
  return true;
}

// The REPL's own forms take no name away from the user.
bool Session::is_command(const Syntax& form, std::string_view name) const {
  if (!form.is_headed_by(name)) return false;
  const std::vector<std::string> taken = names();
  return std::find(taken.begin(), taken.end(), name) == taken.end();
}

bool Session::give_help(const Syntax& form) const {
  if (!form.is_name("help") && !form.is_headed_by("help")) return false;
  const std::vector<std::string> known = names();
  const auto has = [&](std::string_view name) {
    return std::count(known.begin(), known.end(), name) > 0;
  };
  if (has("help")) return false;
  const bool is_specific = form.is_list() && form.size == 2 && form[1].is_name();
  surroundings_.output.write(is_specific
                                 ? help_for(language(), form[1].name->text, has(form[1].name->text))
                                 : general_help());
  return true;
}

void Session::lower(SourceForms input) {
  const std::vector<const Syntax*> forms = std::exchange(input.forms, {});
  for (const Syntax* form : forms) {
    if (is_command(*form, "step") || is_command(*form, "steps")) {
      front_end_->lower_program(input);
      input.forms.clear();
      lower_step(*form);
    } else {
      input.forms.push_back(form);
    }
  }
  front_end_->lower_program(input);
}

// Gives the Schemes the form that CSC104 has, though without its hide options.
void Session::lower_step(const Syntax& form) {
  try {
    std::vector<core::Lambda*> functions;
    for (const Syntax* expression : form.items().subspan(1)) {
      functions.push_back(front_end_->lower_function({}, *expression));
    }
    if (functions.empty()) {
      throw Diagnostic{"step : needed an expression to show the steps of", form.position};
    }
    auto* options = compilation_.arena.make<core::StepOptions>();
    options->expression_count = form.size - 1;
    options->waits = form.is_headed_by("step");
    compilation_.module.forms.push_back(
        {FormKind::Step, &form, compilation_.arena.copy(functions), nullptr, options});
  } catch (Diagnostic& problem) {
    report(compilation_.diagnostics, std::move(problem));
  }
}

void Session::compile_and_run() {
  Program program = generate_program(compilation_);
  for (const Diagnostic& diagnostic : std::exchange(compilation_.diagnostics, {})) {
    surroundings_.console.report(
        render(diagnostic, compilation_.sources, surroundings_.file.render_options()));
  }
  run(std::move(program));
  for (core::Global* global : compilation_.module.globals) global->imported = global->exported;
}

void Session::run(Program program) {
  programs_.push_back(std::move(program));
  machine_.clear_interrupt();
  machine_.set_fuel(fuel_of(surroundings_.options));
  try {
    units_.insert(units_.begin(), &machine_.load(programs_.back(), units_));
  } catch (const Error& error) {
    surroundings_.console.report(render(error, {}));
    return;
  }
  execute(machine_, *units_.front(), compilation_.sources, surroundings_);
}

}  // namespace pupil
