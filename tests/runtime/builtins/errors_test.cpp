// Each line of errors.LANGUAGE.txt is "EXPRESSION ; MESSAGE", and runs as a program of its own.
#include <gtest/gtest.h>

#include <fstream>

#include "compiler/compile.h"
#include "vm/runner.h"

namespace pupil {
namespace {

struct ErrorCatcher final : RunListener {
  void stopped(const Error& error) override { message = error.message; }
  void step(Machine& /*machine*/, const Unit& /*unit*/, const Form& /*form*/) override {}

  std::string message;
};

std::string error_of(Language language, const std::string& source, bool optimise) {
  CompileOptions options;
  options.language = language;
  options.optimise = optimise;
  const Compiled compiled = compile("test.rkt", source, options);
  if (compiled.has_errors()) return compiled.diagnostics.front().message;
  Machine machine;
  ErrorCatcher catcher;
  run_program(machine, machine.load(compiled.program), catcher);
  return catcher.message;
}

void check_errors(Language language) {
  std::ifstream file(PUPIL_SOURCE_DIR "/tests/runtime/builtins/errors." +
                     std::string(name_of(language)) + ".txt");
  ASSERT_TRUE(file);
  for (std::string line; std::getline(file, line);) {
    const std::size_t divider = line.find(" ; ");
    for (const bool optimise : {false, true}) {
      EXPECT_EQ(error_of(language, line.substr(0, divider), optimise), line.substr(divider + 3));
    }
  }
}

TEST(ErrorMessages, OfCsc104) { check_errors(Language::Csc104); }

TEST(ErrorMessages, OfScheme) { check_errors(Language::Scheme); }

}  // namespace
}  // namespace pupil
