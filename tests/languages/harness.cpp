// Runs language tests, each in six ways that must all give what it expects (see expectation.h).
//
//   build/language_tests tests/languages/csc104 tests/languages/scheme/some-test.scm
//
// A test is a .rkt, .scm or .ss file. Unless it names its language, a folder that it lies in does.
// A folder called `support` holds files for tests to require. Each test has a process of its own,
// so that a crash or a hang names its test and spares the others.

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "runtime/io/descriptor.h"
#include "tests/languages/expectation.h"
#include "tools/cli/execute.h"
#include "tools/cli/prepare_process.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil::testing {
namespace {

namespace fs = std::filesystem;

constexpr unsigned seconds_for_a_test = 300;

enum class Way { Source, Bytecode, Unoptimised, Native, ForcedCollections, NativeWithCollections };
constexpr const char* way_names[] = {
    "from source",    "from bytecode",           "unoptimised",
    "as native code", "with forced collections", "as native code with forced collections"};

std::optional<Language> language_of_folder(const fs::path& path) {
  std::optional<Language> language;
  for (const fs::path& part : fs::absolute(path)) {
    CommonOptions options;
    options.language = part.string();
    if (options.chosen_language()) language = options.chosen_language();
  }
  return language;
}

ExitStatus run(const std::string& path, Way way, Console& console) {
  CommonOptions common;
  common.seed = 0;
  common.interpret = way == Way::Bytecode;
  ProgramFile file(path, common, console);
  CompileOptions options = file.compile_options();
  options.fallback = language_of_folder(path);
  options.optimise = way != Way::Unoptimised;
  std::optional<Compiled> compiled = file.load(options);
  if (!compiled) return ExitStatus::ProgramFailed;
  if (way == Way::Bytecode) {
    const std::string bytes = to_bytecode(*compiled, file.bytes(), options, /*strip=*/false);
    compiled->program = decode_bytecode(bytes);
    decode_trace_sections(bytes);  // The verifier must accept these too.
  }
  Machine machine;
  machine.heap.set_stress(way >= Way::ForcedCollections);
  if (way == Way::Native || way == Way::NativeWithCollections) {
    machine.native.set_policy(NativeTier::Policy::AtOnce);
  }
  StreamOutput output(console.out);
  return execute(machine, *compiled, {common, file, console, output});
}

std::string written_to(Stream& stream, const Descriptor& file) {
  stream.flush();
  return read_whole_file("/proc/self/fd/" + std::to_string(file.get()));
}

Observation observe(const std::string& path, Way way) {
  const Descriptor out(memfd_create("out", 0));
  const Descriptor error(memfd_create("error", 0));
  Console console{Stream(out.get(), "out"), Stream(error.get(), "error")};
  ExitStatus status = ExitStatus::Unusable;
  try {
    status = run(path, way, console);
  } catch (const std::exception& problem) {
    console.report(problem.what() + std::string("\n"));
  }
  return {written_to(console.out, out), written_to(console.error, error), status};
}

bool passes(const std::string& path) {
  const Expectation expectation(path);
  for (const Way way : {Way::Source, Way::Bytecode, Way::Unoptimised, Way::Native,
                        Way::ForcedCollections, Way::NativeWithCollections}) {
    if (way >= Way::ForcedCollections && expectation.is_slow()) continue;
    const std::string complaint = expectation.complaint_about(observe(path, way));
    if (complaint.empty()) continue;
    std::printf("FAILED %s, %s\n%s", path.c_str(), way_names[static_cast<int>(way)],
                complaint.c_str());
    return false;
  }
  return true;
}

bool passes_in_own_process(const std::string& path) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    alarm(seconds_for_a_test);
    std::exit(passes(path) ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child) return false;
  if (WIFSIGNALED(status)) {
    std::printf("FAILED %s: %s\n", path.c_str(), strsignal(WTERMSIG(status)));
  }
  return status == 0;
}

void collect(const fs::path& path, std::vector<std::string>& tests) {
  if (!fs::is_directory(path)) {
    const fs::path extension = path.extension();
    if (extension == ".rkt" || extension == ".scm" || extension == ".ss") tests.push_back(path);
  } else if (path.filename() != "support") {
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) collect(entry, tests);
  }
}

}  // namespace
}  // namespace pupil::testing

int main(int count, char** words) {
  pupil::prepare_process();
  std::vector<std::string> tests;
  for (int index = 1; index < count; ++index) pupil::testing::collect(words[index], tests);
  std::sort(tests.begin(), tests.end());
  std::string failures;
  size_t passed = 0;
  for (const std::string& test : tests) {
    if (pupil::testing::passes_in_own_process(test)) {
      ++passed;
    } else {
      failures += "  failed: " + test + "\n";
    }
  }
  std::printf("%zu of %zu language tests passed\n%s", passed, tests.size(), failures.c_str());
  return !tests.empty() && failures.empty() ? EXIT_SUCCESS : EXIT_FAILURE;
}
