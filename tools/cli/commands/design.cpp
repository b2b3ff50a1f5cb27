#include "tools/design/design.h"

#include <string>

#include "runtime/io/escape.h"
#include "runtime/unicode.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/machine_limits.h"
#include "tools/cli/program_source.h"
#include "vm/machine.h"
#include "vm/trace/layout.h"

namespace pupil {
namespace {

struct DesignOptions {
  std::string file;
  CommonOptions common;
};

DesignOptions parse_design_options(Arguments& arguments) {
  DesignOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  options.common.declare(arguments);
  arguments.example("pupil design a1.rkt");
  arguments.parse();
  return options;
}

constexpr std::string_view continuation = "                  ";  // as wide as a label

std::string_view label_of(Design::Kind kind) {
  switch (kind) {
    case Design::Kind::GoalExample: return "  goal example    ";
    case Design::Kind::Partial: return "  partial design  ";
    case Design::Kind::Full: break;
  }
  return "  full design     ";
}

// Prose goes under the labelled expression, broken between words to fit the page.
void append_wrapped(std::string& out, std::string_view text) {
  std::size_t column = trace::page_width;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::string_view word = text.substr(begin, text.find(' ', begin) - begin);
    const std::size_t width = count_code_points(word);
    const bool fits = column + 1 + width <= trace::page_width;
    out.append(fits ? " " : "\n").append(fits ? "" : continuation).append(word);
    column = (fits ? column + 1 : continuation.size()) + width;
    begin += word.size() + 1;
  }
}

std::string describe(const DesignedCall& call, const std::string& file) {
  std::string text = file + ":" + std::to_string(call.position.line) + ": " + call.call;
  if (call.function.empty())
    text += "\n  This compares no call of a function, so it designs nothing.";
  for (const Design& design : call.designs) {
    text.append("\n").append(label_of(design.kind)).append(design.expression);
    if (!design.definition.empty())
      text.append("\n").append(continuation).append(design.definition);
    append_wrapped(text, design.explanation);
  }
  std::string printable;
  append_printable(printable, text + "\n");
  return printable;
}

}  // namespace

ExitStatus design_command(Arguments& arguments, Console& console) {
  const DesignOptions options = parse_design_options(arguments);
  ProgramFile file(options.file, options.common, console);
  const ProgramSource source(file, options.file, "study the designs of");
  Machine machine;
  apply_limits(machine, options.common);
  machine.set_fuel(limits::unlimited);  // --fuel is for each form.
  const Deadline deadline(machine, options.common);
  DesignReport report;
  try {
    report = analyse_designs(machine, source.name, source.bytes, source.options,
                             {.definition_fuel = options.common.fuel.value_or(limits::trace_fuel)});
  } catch (const Error& error) {
    console.report(render(error, {}, file.render_options()));
    return ExitStatus::ProgramFailed;
  }

  ExitStatus status = ExitStatus::Success;
  for (const Diagnostic& diagnostic : report.diagnostics) {
    console.report(render(diagnostic, report.sources, file.render_options()));
    if (diagnostic.severity == Diagnostic::Severity::Error) status = ExitStatus::ProgramFailed;
  }
  if (report.calls.empty()) console.report(source.name + " has no same! assertions to label.\n");
  for (const DesignedCall& call : report.calls) {
    if (&call != report.calls.data()) console.out.write("\n");
    console.out.write(describe(call, source.name));
  }
  return status;
}

}  // namespace pupil
