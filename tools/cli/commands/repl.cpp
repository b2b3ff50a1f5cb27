#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <optional>
#include <string>

#include "compiler/reader/typed_input.h"
#include "tools/cli/commands/commands.h"
#include "tools/cli/repl/interruption.h"
#include "tools/cli/repl/line_editor.h"
#include "tools/cli/repl/session.h"
#include "tools/cli/views/terminal_pictures.h"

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

void converse(Session& session, Console& console) {
  console.report("Pupil, in " + std::string(name_of(session.language())) +
                 ". Type help for help. Ctrl-D leaves.\n");
  LineEditor editor([&session] { return session.names(); });
  for (TypedInput input(session.language());;) {
    console.out.flush();
    std::string line;
    const LineEditor::Event event = editor.read_line(input.empty() ? "> " : "  ", line);
    if (event == LineEditor::Event::End) return console.out.write("\n");
    if (event == LineEditor::Event::Cancelled) {
      input.take();
    } else if (input.add_line(line)) {
      const std::string text = input.take();
      editor.remember(text);
      if (!session.evaluate(text)) return;
    }
  }
}

// Appends a line of standard input, and returns false at its end.
bool read_piped_line(std::string& text) {
  for (;;) {
    const int byte = std::getchar();
    if (byte == EOF && std::ferror(stdin) != 0 && errno == EINTR) {
      std::clearerr(stdin);
      continue;
    }
    if (byte == EOF) return false;
    text += static_cast<char>(byte);
    if (byte == '\n') return true;
    if (text.size() > limits::file_size) throw InputError("an input is too large");
  }
}

// Answers each input as soon as it is complete, so that another program can hold the conversation.
void serve_pipe(Session& session, Console& console) {
  for (TypedInput input(session.language());;) {
    console.out.flush();
    std::string line;
    const bool has_more = read_piped_line(line);
    if (!input.add_line(line) && has_more) continue;
    if (!session.evaluate(input.take()) || !has_more) return;
  }
}

}  // namespace

// The status is success whatever the inputs did, since each error has been dealt with.
ExitStatus repl_command(Arguments& arguments, Console& console) {
  const ReplOptions options = parse_repl_options(arguments);
  ProgramFile file = options.file ? ProgramFile(*options.file, options.common, console)
                                  : ProgramFile(options.common, console);
  TerminalOutput output(console.out);
  const Surroundings surroundings = {options.common, file, console, output};
  Machine machine;
  const Interruption interruption(machine);
  Session session(machine, file, surroundings);
  if (isatty(STDIN_FILENO) != 0 && console.out.is_terminal()) {
    converse(session, console);
  } else {
    serve_pipe(session, console);
  }
  return ExitStatus::Success;
}

}  // namespace pupil
