#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct GradeOptions {
  std::string suite;
  std::vector<std::string> paths;
  uint64_t jobs = 0;
  std::string format = "text";
  std::string out_folder;
  bool single = false;
  std::string shard;
  bool stats = false;
  CommonOptions common;
};

GradeOptions parse_grade_options(Arguments& arguments) {
  GradeOptions options;
  arguments.positional("SUITE", options.suite, "The tests");
  arguments.positional("PATH", options.paths, "A submission, or a folder or zip of submissions");
  arguments.count("-j,--jobs", options.jobs, "Worker processes; by default, one for each core");
  arguments.choice("--format", options.format,
                   {"text", "csv", "jsonl", "gradescope", "markus", "prairielearn", "autolab",
                    "junit", "tap", "canvas-csv", "markus-csv"},
                   "What to print");
  arguments.text("--out", "DIR", options.out_folder,
                 "Write results, a gradebook and feedback pages");
  arguments.flag("--single", options.single, "Take a folder as one submission");
  arguments.text("--shard", "I/N", options.shard, "Grade part I, counted from 0, of N; or auto");
  arguments.flag("--stats", options.stats, "Report where the time went");
  options.common.declare(arguments);
  arguments.example("pupil grade suite.rkt submissions.zip --out results");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus grade_command(Arguments& arguments, Console& /*console*/) {
  const GradeOptions options = parse_grade_options(arguments);
  throw std::runtime_error("grade is not built yet");
}

}  // namespace pupil
