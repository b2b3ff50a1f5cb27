#include <optional>
#include <string>

#include "tools/cli/commands/commands.h"
#include "tools/cli/program_file.h"
#include "tools/output/atomic_file.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil {
namespace {

struct CompileCommandOptions {
  std::string file;
  std::string output_file;
  bool strip = false;
  CommonOptions common;
};

CompileCommandOptions parse_compile_options(Arguments& arguments) {
  CompileCommandOptions options;
  arguments.positional("FILE", options.file, "A source file, or a bytecode file to copy or strip");
  arguments.text("-o,--output", "OUT", options.output_file,
                 "Where to write; by default, FILE with the extension .pupc");
  arguments.flag("--strip", options.strip, "Leave out the sources and what stepping needs");
  options.common.declare(arguments);
  arguments.example("pupil compile a1.rkt");
  arguments.example("pupil compile solution.rkt --strip -o reference.pupc");
  arguments.parse();
  return options;
}

std::string with_bytecode_extension(const std::string& path) {
  const std::string name = file_name_of(path);
  const size_t dot = name.rfind('.');
  return folder_of(path) + (dot == 0 ? name : name.substr(0, dot)) + ".pupc";
}

}  // namespace

ExitStatus compile_command(Arguments& arguments, Console& console) {
  const CompileCommandOptions options = parse_compile_options(arguments);
  const std::string output_file =
      options.output_file.empty() ? with_bytecode_extension(options.file) : options.output_file;

  ProgramFile file(options.file, options.common, console);
  if (!file.is_bytecode()) file.protect_from(output_file);
  const std::optional<Compiled> compiled = file.load();
  if (!compiled) return ExitStatus::ProgramFailed;

  std::string bytecode;
  if (!file.is_bytecode()) {
    bytecode = to_bytecode(*compiled, file.bytes(), file.compile_options(), options.strip);
  } else {
    bytecode = options.strip ? encode_bytecode(compiled->program, nullptr) : file.bytes();
  }
  write_file_atomically(output_file, bytecode);
  return ExitStatus::Success;
}

}  // namespace pupil
