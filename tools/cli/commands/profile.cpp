#include <optional>
#include <string>

#include "tools/cli/commands/commands.h"
#include "tools/cli/execute.h"
#include "tools/cli/views/profile_report.h"
#include "tools/output/atomic_file.h"

namespace pupil {
namespace {

struct ProfileOptions {
  std::string file;
  std::string folded_file;
  uint64_t rows = 20;
  bool inline_functions = false;
  CommonOptions common;
};

ProfileOptions parse_profile_options(Arguments& arguments) {
  ProfileOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.text("--folded", "OUT", options.folded_file, "Write folded stacks for a flame graph");
  arguments.count("--top", options.rows, "Rows in each table; by default, 20");
  arguments.flag("--inline", options.inline_functions,
                 "Inline functions, as run does, and count them with their callers");
  options.common.declare(arguments);
  arguments.example("pupil profile sort.scm --folded sort.folded");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus profile_command(Arguments& arguments, Console& console) {
  const ProfileOptions options = parse_profile_options(arguments);
  ProgramFile file(options.file, options.common, console);
  file.protect_from(options.folded_file);
  CompileOptions compile_options = file.compile_options();
  compile_options.inline_functions = options.inline_functions;
  const std::optional<Compiled> compiled = file.load(compile_options);
  if (!compiled) return ExitStatus::ProgramFailed;
  // Opened first, so that a long run is not wasted on a path that cannot be written.
  std::optional<AtomicFile> folded;
  if (!options.folded_file.empty()) folded.emplace(options.folded_file);

  Profiler profiler;
  Machine machine;
  machine.set_profiler(&profiler);
  StreamOutput output(console.out);
  const ExitStatus status = execute(machine, *compiled, {options.common, file, console, output});

  console.out.write("\n" + profile_tables(profiler, options.rows));
  if (folded) {
    folded->write(folded_stacks(profiler));
    folded->commit();
  }
  return status;
}

}  // namespace pupil
