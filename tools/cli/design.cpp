#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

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

}  // namespace

ExitStatus design_command(Arguments& arguments, Console& /*console*/) {
  const DesignOptions options = parse_design_options(arguments);
  throw std::runtime_error("design is not built yet");
}

}  // namespace pupil
