#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct StepOptions {
  std::string file;
  std::optional<std::string> expression;
  std::vector<std::string> hidden;
  uint64_t max_steps = 1000;
  std::string format = "text";
  CommonOptions common;
};

StepOptions parse_step_options(Arguments& arguments) {
  StepOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.positional("EXPRESSION", options.expression,
                       "What to step, using the definitions in FILE");
  arguments.repeated("--hide", "OPTION", options.hidden,
                     "Skip a function, a call, if-conditions or if-introduction; may be repeated");
  arguments.count("--max-steps", options.max_steps, "End a trace after this many steps");
  arguments.choice("--format", options.format, {"text", "jsonl", "html"}, "The view");
  options.common.declare(arguments);
  arguments.example("pupil step a1.rkt '(factorial 3)' --hide if-conditions");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus step_command(Arguments& arguments, Console& /*console*/) {
  const StepOptions options = parse_step_options(arguments);
  throw std::runtime_error("step is not built yet");
}

}  // namespace pupil
