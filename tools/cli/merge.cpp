#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct MergeOptions {
  std::vector<std::string> results;
  std::string format = "text";
  std::string out_folder;
  CommonOptions common;
};

MergeOptions parse_merge_options(Arguments& arguments) {
  MergeOptions options;
  arguments.positional("RESULTS", options.results, "The result files of the shards");
  arguments.choice("--format", options.format,
                   {"text", "csv", "jsonl", "gradescope", "markus", "prairielearn", "autolab",
                    "junit", "tap", "canvas-csv", "markus-csv"},
                   "What to print");
  arguments.text("--out", "DIR", options.out_folder,
                 "Write results, a gradebook and feedback pages");
  options.common.declare(arguments);
  arguments.example("pupil merge shards/*.jsonl --format csv");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus merge_command(Arguments& arguments, Console& /*console*/) {
  const MergeOptions options = parse_merge_options(arguments);
  throw std::runtime_error("merge is not built yet");
}

}  // namespace pupil
