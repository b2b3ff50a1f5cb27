#include <optional>
#include <string>

#include "tools/cli/commands/commands.h"
#include "tools/cli/event_file.h"
#include "tools/cli/execute.h"
#include "tools/cli/views/run_display.h"

namespace pupil {
namespace {

struct RunOptions {
  std::string file;
  std::string images_folder;
  std::string html_file;
  std::string events_file;
  CommonOptions common;
};

RunOptions parse_run_options(Arguments& arguments) {
  RunOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.text("--images", "DIR", options.images_folder, "Write each printed picture as a PNG");
  arguments.text("--html", "OUT", options.html_file, "Write the run as one self-contained page");
  arguments.text("--events", "FILE", options.events_file,
                 "Play these ticks, keys and mouse events through big-bang");
  options.common.declare(arguments);
  arguments.example("pupil run a1.rkt");
  arguments.example("pupil run fractal.rkt --html fractal.html");
  arguments.example("pupil run game.rkt --events moves.txt --html game.html");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus run_command(Arguments& arguments, Console& console) {
  const RunOptions options = parse_run_options(arguments);
  ProgramFile file(options.file, options.common, console);
  file.protect_from(options.html_file);
  RunDisplay display(console, options.file, options.images_folder, options.html_file);
  ExitStatus status = ExitStatus::ProgramFailed;
  if (const std::optional<Compiled> compiled = file.load()) {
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
  }
  return display.finish() ? status : ExitStatus::ProgramFailed;
}

}  // namespace pupil
