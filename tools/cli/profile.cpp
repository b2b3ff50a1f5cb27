#include <optional>
#include <string>
#include <vector>

#include "tools/cli/commands.h"
#include "tools/cli/common_options.h"

namespace pupil {
namespace {

struct ProfileOptions {
  std::string file;
  CommonOptions common;
};

ProfileOptions parse_profile_options(Arguments& arguments) {
  ProfileOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  options.common.declare(arguments);

  arguments.parse();
  return options;
}

}  // namespace

ExitStatus profile_command(Arguments& arguments, Console& /*console*/) {
  const ProfileOptions options = parse_profile_options(arguments);
  throw std::runtime_error("profile is not built yet");
}

}  // namespace pupil
