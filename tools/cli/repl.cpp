#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct ReplOptions {
  std::optional<std::string> file;
  CommonOptions common;
};

ReplOptions parse_repl_options(Arguments& arguments) {
  ReplOptions options;
  arguments.positional("FILE", options.file, "A program whose definitions to start with");
  options.common.declare(arguments);
  arguments.example("pupil repl a1.rkt");
  arguments.example("pupil repl --lang scheme");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus repl_command(Arguments& arguments, Console& /*console*/) {
  const ReplOptions options = parse_repl_options(arguments);
  throw std::runtime_error("repl is not built yet");
}

}  // namespace pupil
