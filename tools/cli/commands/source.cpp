#include <string>

#include "compiler/source/decode.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/program_source.h"

namespace pupil {
namespace {

// A picture has no text, so a note of its size stands in its place.
std::string plain_text_of(const Source& source) {
  std::string text;
  std::size_t copied = 0;
  for (const Source::Embedded& embedded : source.embedded) {
    text.append(source.text, copied, embedded.offset - copied);
    text += embedded.picture ? "#<image " + embedded.picture->size_text() + ">" : "#<snip>";
    copied = embedded.offset + Source::placeholder.size();
  }
  return text.append(source.text, copied);
}

}  // namespace

ExitStatus source_command(Arguments& arguments, Console& console) {
  std::string path;
  arguments.positional("FILE", path, "A file that DrRacket saved, or a bytecode file");
  arguments.example("pupil source a1.rkt");
  arguments.parse();
  ProgramFile file(path, CommonOptions(), console);
  const ProgramSource program(file, path, "show");
  const std::string text = plain_text_of(decode_source(program.name, program.bytes));
  console.out.write(text);
  if (!text.empty() && !text.ends_with('\n')) console.out.write("\n");
  return ExitStatus::Success;
}

}  // namespace pupil
