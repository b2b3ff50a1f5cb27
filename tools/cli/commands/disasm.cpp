#include <optional>
#include <string>

#include "tools/cli/commands/commands.h"
#include "tools/cli/program_file.h"
#include "vm/bytecode/disassembler.h"

namespace pupil {
namespace {

struct DisasmOptions {
  std::string file;
  bool unoptimised = false;
  CommonOptions common;
};

DisasmOptions parse_disasm_options(Arguments& arguments) {
  DisasmOptions options;
  arguments.positional("FILE", options.file, "A source or bytecode file");
  arguments.flag("--unoptimised", options.unoptimised, "Compile source without optimising it");
  options.common.declare(arguments);
  arguments.example("pupil disasm a1.rkt");
  arguments.parse();
  return options;
}

}  // namespace

ExitStatus disasm_command(Arguments& arguments, Console& console) {
  const DisasmOptions options = parse_disasm_options(arguments);
  ProgramFile file(options.file, options.common, console);
  if (options.unoptimised && file.is_bytecode()) {
    throw UsageError("--unoptimised needs a source file, but " + options.file + " is bytecode");
  }
  CompileOptions compile_options = file.compile_options();
  compile_options.optimise = !options.unoptimised;
  const std::optional<Compiled> compiled = file.load(compile_options);
  if (!compiled) return ExitStatus::ProgramFailed;
  console.out.write(disassemble(compiled->program));
  return ExitStatus::Success;
}

}  // namespace pupil
