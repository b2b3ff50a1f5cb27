#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/trace/compile_for_steps.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/machine_limits.h"
#include "tools/cli/program_source.h"
#include "tools/cli/views/step_forms.h"
#include "tools/cli/views/terminal_pictures.h"
#include "tools/steps/json_view.h"
#include "tools/steps/page_view.h"
#include "vm/trace/definitions.h"

namespace pupil {
namespace {

struct StepOptions {
  std::string file;
  std::optional<std::string> expression;
  std::vector<std::string> hidden;
  uint64_t max_steps = limits::trace_steps;
  std::string format = "text";
  CommonOptions common;
};

StepOptions parse_step_options(Arguments& arguments) {
  StepOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.positional("EXPRESSION", options.expression,
                       "What to step; by default FILE's step forms, or else its expressions");
  arguments.repeated("--hide", "OPTION", options.hidden,
                     "Skip a function, a call, if-conditions or if-introduction; may be repeated");
  arguments.count("--max-steps", options.max_steps, "End a trace after this many steps");
  arguments.choice("--format", options.format, {"text", "jsonl", "html"}, "The view");
  options.common.declare(arguments);
  arguments.example("pupil step a1.rkt '(factorial 3)' --hide if-conditions");
  arguments.example("pupil step tree.rkt '(tree 2)' --format html > tree.html");
  arguments.parse();
  return options;
}

// Sorts the hide options into the two keywords and those that have to be compiled.
StepRequest request_of(const StepOptions& options, trace::HideOptions& hidden) {
  StepRequest request{options.expression, {}};
  for (const std::string& option : options.hidden) {
    if (option == "if-conditions") {
      hidden.if_conditions = true;
    } else if (option == "if-introduction") {
      hidden.if_introduction = true;
    } else {
      request.hidden.push_back(option);
    }
  }
  return request;
}

std::unique_ptr<TraceView> make_view(const StepOptions& options, Console& console, Output& text,
                                     DefinitionsInUse definitions) {
  if (options.format == "jsonl") return std::make_unique<JsonView>(console.out);
  if (options.format == "html") {
    return std::make_unique<PageView>(console.out, file_name_of(options.file),
                                      std::move(definitions));
  }
  return std::make_unique<TextView>(text, underlining_for(console, Underlining::Rows),
                                    [&console](bool /*has_next*/) {
                                      console.out.flush();
                                      return TextView::Pause();
                                    });
}

// Runs a program's forms in order, and shows the steps of those of one kind.
class Walk {
 public:
  using Reporter = std::function<void(const Error&)>;

  Walk(Machine& machine, const Unit& unit, trace::TraceOptions options, TraceView& view,
       Reporter report)
      : machine_(machine),
        unit_(unit),
        tracer_(machine),
        options_(std::move(options)),
        view_(view),
        report_(std::move(report)) {}

  // Returns whether the program had no error. One within a `step` form is that form's to show.
  bool run(const std::function<bool(const Form&)>& is_stepped) {
    const std::vector<Form>& forms = unit_.program->forms;
    const auto end = std::find_if(forms.rbegin(), forms.rend(), is_stepped).base();
    for (auto form = forms.begin(); form != end && !interrupted_; ++form) {
      if (is_stepped(*form)) {
        step(*form);
      } else if (const auto error =
                     trace::run_for_definitions(machine_, unit_, *form, options_.fuel)) {
        report_(*error);
        note_failure(*error);
      }
    }
    return !failed_;
  }

 private:
  void step(const Form& form) {
    trace::TraceOptions options = options_;
    std::uint32_t count = form.function_count;
    if (form.kind == FormKind::Step) {
      const trace::StepForm& request = tracer_.step_form(unit_, form);
      count = request.expression_count;
      options.hidden.add(request.hidden);
    }
    machine_.set_output(&view_);
    for (std::uint32_t index = 0; index < count && !interrupted_; ++index) {
      const trace::Ending ending = view_.show(tracer_, unit_, form.first_function + index, options);
      if (ending.error && (form.kind != FormKind::Step || !ending.is_complete())) {
        note_failure(*ending.error);
      }
    }
    machine_.set_output(nullptr);
  }

  void note_failure(const Error& error) {
    failed_ = true;
    interrupted_ = error.kind == ErrorKind::Interrupted;
  }

  Machine& machine_;
  const Unit& unit_;
  trace::Tracer tracer_;
  trace::TraceOptions options_;
  TraceView& view_;
  Reporter report_;
  bool failed_ = false;
  bool interrupted_ = false;
};

// Tells which forms are stepped. It is empty if none is.
std::function<bool(const Form&)> choose_forms(const StepOptions& options, const Program& program) {
  const std::vector<Form>& forms = program.forms;
  if (options.expression) {
    if (forms.back().function_count == 0) return {};
    return [&forms](const Form& form) { return &form == &forms.back(); };
  }
  for (const FormKind kind : {FormKind::Step, FormKind::Expression}) {
    const auto is_chosen = [kind](const Form& form) {
      return form.kind == kind && form.position.file == 0;
    };
    if (std::any_of(forms.begin(), forms.end(), is_chosen)) return is_chosen;
  }
  return {};
}

// A bytecode file already holds its program compiled for tracing. Text from the command line needs
// the file's scope, macros included, and so is compiled with its sources.
Compiled prepare(ProgramSource& source, const StepRequest& request, trace::HideOptions& hidden) {
  if (source.archive && !request.expressions && request.hidden.empty()) {
    return {std::move(source.archive->traceable), {}, {}};
  }
  Compiled compiled = compile_for_steps(source.name, source.bytes, source.options, request);
  const Form& options = compiled.program.forms.end()[-2];
  for (std::uint32_t index = 0; index < options.function_count; ++index) {
    hidden.thunks.push_back(options.first_function + index);
  }
  return compiled;
}

}  // namespace

ExitStatus step_command(Arguments& arguments, Console& console) {
  const StepOptions options = parse_step_options(arguments);
  ProgramFile file(options.file, options.common, console);
  ProgramSource source(file, options.file, "step");
  trace::TraceOptions tracing{.max_steps = options.max_steps,
                              .fuel = options.common.fuel.value_or(limits::trace_fuel)};
  const Compiled compiled = prepare(source, request_of(options, tracing.hidden), tracing.hidden);
  for (const Diagnostic& diagnostic : compiled.diagnostics) {
    const bool is_typed =
        diagnostic.position.file + 1 == compiled.sources.size() && options.expression;
    RenderOptions rendering = file.render_options();
    if (is_typed) rendering.folder = {};
    console.report(render(diagnostic, compiled.sources, rendering));
  }
  // An unfinished definition elsewhere in the file is no reason not to step.
  const std::function<bool(const Form&)> is_stepped = choose_forms(options, compiled.program);
  if (!is_stepped && compiled.has_errors()) return ExitStatus::ProgramFailed;
  if (!is_stepped) {
    throw UsageError(options.expression
                         ? "EXPRESSION is empty"
                         : options.file + " has nothing to step, so give an EXPRESSION");
  }

  Machine machine;
  apply_limits(machine, options.common);
  machine.set_fuel(limits::unlimited);  // --fuel is for each trace and each form.
  machine.language = compiled.program.language;
  const Deadline deadline(machine, options.common);
  const Unit& unit = machine.load(compiled.program);
  TerminalOutput text(console.out);
  const std::deque<Source> archived =
      compiled.sources.empty() ? file.archived_sources() : std::deque<Source>();
  const std::deque<Source>& sources = compiled.sources.empty() ? archived : compiled.sources;
  const std::unique_ptr<TraceView> view =
      make_view(options, console, text, {compiled.program, sources});
  const auto report_error = [&](const Error& error) {
    console.report(render(error, sources, file.render_options()));
  };
  const bool succeeded =
      Walk(machine, unit, std::move(tracing), *view, report_error).run(is_stepped);
  view->finish();
  return succeeded && !compiled.has_errors() ? ExitStatus::Success : ExitStatus::ProgramFailed;
}

}  // namespace pupil
