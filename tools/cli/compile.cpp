#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct CompileOptions {
  std::string file;
  CommonOptions common;
};

CompileOptions parse_compile_options(Arguments& arguments) {
  CompileOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  options.common.declare(arguments);

  arguments.parse();
  return options;
}

}  // namespace

ExitStatus compile_command(Arguments& arguments, Console& /*console*/) {
  const CompileOptions options = parse_compile_options(arguments);
  throw std::runtime_error("compile is not built yet");
}

}  // namespace pupil
