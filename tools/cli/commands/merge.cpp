#include <string>
#include <vector>

#include "tools/cli/commands/commands.h"
#include "tools/cli/reporting.h"
#include "tools/grade/shards/merger.h"

namespace pupil {

ExitStatus merge_command(Arguments& arguments, Console& console) {
  std::vector<std::string> paths;
  ReportOptions options;
  arguments.positional("RESULTS", paths, "Shard files, or the folders that hold them");
  options.declare(arguments);
  arguments.example("pupil merge shards --out results");
  arguments.example("pupil merge part-*.jsonl --format canvas-csv > canvas.csv");
  arguments.parse();
  options.complete();

  const Merger merger(paths);
  if (!merger.is_known_complete()) {
    report_note(
        console,
        "these are plain JSON Lines, which cannot show that a shard is missing or was graded "
        "differently; the shard files that --out writes can");
  }
  Reporting reporting(
      options, merger.batch(), [&] { return merger.identities(); }, console);
  merger.replay([&](SubmissionResult& result) { reporting.add(result); });
  reporting.finish();
  return ExitStatus::Success;
}

}  // namespace pupil
