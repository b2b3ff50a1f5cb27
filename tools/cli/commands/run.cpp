#include <optional>
#include <string>

#include "compiler/source/decode.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/event_file.h"
#include "tools/cli/execute.h"
#include "tools/cli/machine_limits.h"
#include "tools/cli/program_source.h"
#include "tools/cli/views/coverage_report.h"
#include "tools/cli/views/run_display.h"

namespace pupil {
namespace {

struct RunOptions {
  std::string file;
  std::string images_folder;
  std::string html_file;
  std::string events_file;
  bool coverage = false;
  CommonOptions common;
};

RunOptions parse_run_options(Arguments& arguments) {
  RunOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.text("--images", "DIR", options.images_folder, "Write each printed picture as a PNG");
  arguments.text("--html", "OUT", options.html_file, "Write the run as one self-contained page");
  arguments.text("--events", "FILE", options.events_file,
                 "Play these ticks, keys and mouse events through big-bang");
  arguments.flag("--coverage", options.coverage, "List the expressions that no assertion reaches");
  options.common.declare(arguments);
  arguments.example("pupil run a1.rkt");
  arguments.example("pupil run fractal.rkt --html fractal.html");
  arguments.example("pupil run game.rkt --events moves.txt --html game.html");
  arguments.parse();
  return options;
}

// The program runs once more, in silence, with its probes.
Coverage cover(const ProgramSource& source, const CommonOptions& options) {
  Machine machine;
  apply_limits(machine, options);
  const Deadline deadline(machine, options);
  return measure_coverage(machine, source.name, source.bytes, source.options, fuel_of(options));
}

// A file that does not compile still has its text.
void show_source(RunPage& page, const ProgramFile& file, const Coverage* coverage,
                 std::deque<Source> sources) {
  if (coverage != nullptr) return page.show_source(coverage->sources, coverage);
  if (sources.empty() && file.is_bytecode()) sources = file.archived_sources();
  if (sources.empty() && !file.is_bytecode())
    sources.push_back(decode_source(file.name(), file.bytes()));
  page.show_source(sources, nullptr);
}

}  // namespace

ExitStatus run_command(Arguments& arguments, Console& console) {
  const RunOptions options = parse_run_options(arguments);
  ProgramFile file(options.file, options.common, console);
  file.protect_from(options.html_file);
  RunDisplay display(console, options.file, options.images_folder, options.html_file);
  ExitStatus status = ExitStatus::ProgramFailed;
  std::optional<ProgramSource> source;
  if (options.coverage) source.emplace(file, options.file, "measure the coverage of");
  std::optional<Coverage> coverage;
  const std::optional<Compiled> compiled = file.load();
  if (compiled) {
    Machine machine;
    machine.read_input = [&] { return console.read_line(); };
    machine.frames = display.frames();
    if (!options.events_file.empty()) queue_events(machine, options.events_file);
    status = execute(machine, *compiled, {options.common, file, console, display, display.page()});
    if (!options.events_file.empty() && status == ExitStatus::Success &&
        machine.state.last_played.is_false()) {
      console.report("pupil: " + options.file +
                     " started no world, so no events were played; add a call such as (main 0)\n");
      status = ExitStatus::ProgramFailed;
    }
    if (source) {
      coverage = cover(*source, options.common);
      display.write(coverage_report(*coverage, file.render_options().folder));
    }
  }
  if (RunPage* page = display.page()) {
    show_source(*page, file, coverage ? &*coverage : nullptr,
                compiled ? compiled->sources : std::deque<Source>());
  }
  return display.finish() ? status : ExitStatus::ProgramFailed;
}

}  // namespace pupil
