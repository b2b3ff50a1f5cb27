#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct DisasmOptions {
  std::string file;
  CommonOptions common;
};

DisasmOptions parse_disasm_options(Arguments& arguments) {
  DisasmOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  options.common.declare(arguments);

  arguments.parse();
  return options;
}

}  // namespace

ExitStatus disasm_command(Arguments& arguments, Console& /*console*/) {
  const DisasmOptions options = parse_disasm_options(arguments);
  throw std::runtime_error("disasm is not built yet");
}

}  // namespace pupil
