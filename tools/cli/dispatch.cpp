// Chooses the command and turns whatever stops it into a message and an exit status. Only the
// chosen command's parser is built, since start-up time is a large part of a small program's run.

#include "tools/cli/dispatch.h"

#include <exception>
#include <new>
#include <span>
#include <string>
#include <string_view>

namespace pupil {
namespace {

struct Command {
  std::string_view name;
  ExitStatus (*function)(Arguments&, Console&);
  std::string_view summary;
};

constexpr Command commands[] = {
    {"run", run_command, "Run a program and its assertions"},
    {"compile", compile_command, "Compile a program to a bytecode file"},
    {"disasm", disasm_command, "Print a program's bytecode"},
    {"source", source_command, "Print a file that DrRacket saved as plain text"},
    {"step", step_command, "Show the substitution steps of expressions"},
    {"design", design_command, "Label the examples and designs in a program's assertions"},
    {"profile", profile_command, "Run a program and report what each function cost"},
    {"repl", repl_command, "Evaluate expressions interactively"},
    {"grade", grade_command, "Mark submissions against a suite"},
    {"merge", merge_command, "Join the results of a class that was graded in shards"},
};

std::string overview() {
  constexpr size_t name_width = 10;
  std::string text =
      "Run, step through and grade programs in teaching languages\n"
      "Usage: pupil COMMAND [OPTIONS] ARGUMENTS\n\nCommands:\n";
  for (const Command& command : commands) {
    text.append("  ").append(command.name).append(name_width - command.name.size(), ' ');
    text.append(command.summary).append("\n");
  }
  return text +
         "\nOptions:\n"
         "  -h,--help  Print this help; after a command, print that command's help\n"
         "  --version  Print the version\n"
         "\nExamples:\n"
         "  pupil run a1.rkt\n"
         "  pupil grade suite.rkt submissions.zip --out results\n";
}

const Command& find_command(std::string_view name) {
  for (const Command& command : commands) {
    if (command.name == name) return command;
  }
  const std::string word(name);
  const bool looks_like_file = word.find('.') != std::string::npos;
  throw UsageError("there is no command \"" + word + "\"" +
                   (looks_like_file ? "; to run that file, use \"pupil run " + word + "\"" : ""));
}

// `help_command` is left as the command line that explains whatever was being attempted.
ExitStatus dispatch(std::span<char* const> words, Console& console, std::string& help_command) {
  if (words.empty()) {
    console.report(overview());
    return ExitStatus::Unusable;
  }
  const std::string_view first = words.front();
  if (first == "help" && words.size() == 2 && words[1] != first) {
    char help_flag[] = "--help";
    char* const rephrased[] = {words[1], help_flag};
    return dispatch(rephrased, console, help_command);
  }
  if (first == "--version") {
    console.out.write("pupil " PUPIL_VERSION "\n");
  } else if (first == "--help" || first == "-h" || first == "help") {
    console.out.write(overview());
  } else {
    const Command& command = find_command(first);
    help_command = "pupil " + std::string(first) + " --help";
    Arguments arguments(command.name, command.summary, words.subspan(1));
    try {
      return command.function(arguments, console);
    } catch (const HelpRequest& help) {
      console.out.write(help.text);
    }
  }
  return ExitStatus::Success;
}

// Either stream may be the very thing that failed, and then there is nobody left to tell.
ExitStatus give_up(Console& console, const std::string& message) {
  try {
    console.out.flush();
  } catch (const OutputError&) {
  }
  try {
    console.report("pupil: " + message + "\n");
  } catch (const OutputError&) {
  }
  return ExitStatus::Unusable;
}

}  // namespace

ExitStatus run_command_line(std::span<char* const> words, Console& console) {
  std::string help_command = "pupil --help";
  try {
    const ExitStatus status = dispatch(words, console, help_command);
    console.out.flush();
    console.error.flush();
    return status;
  } catch (const UsageError& error) {
    return give_up(console, error.what() + ("\nSee \"" + help_command + "\"."));
  } catch (const std::bad_alloc&) {
    return give_up(console, "the system has no more memory to give");
  } catch (const std::exception& error) {
    return give_up(console, error.what());
  }
}

}  // namespace pupil
