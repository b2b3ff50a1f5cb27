// Running a whole program at the console, as `pupil run` and `pupil profile` do.
#pragma once

#include "tools/cli/commands/commands.h"
#include "tools/cli/program_file.h"
#include "vm/machine.h"

namespace pupil {

// Sends a program's output to a stream as plain text.
class StreamOutput final : public Output {
 public:
  explicit StreamOutput(Stream& stream) : stream_(stream) {}
  void write(std::string_view text) override { stream_.write(text); }

 private:
  Stream& stream_;
};

class RunPage;

struct Surroundings {
  const CommonOptions& options;
  const ProgramFile& file;
  Console& console;         // for errors and notices
  Output& output;           // for what the program prints
  RunPage* page = nullptr;  // for the pictures of failed assertions
};

ExitStatus execute(Machine& machine, const Compiled& compiled, const Surroundings& surroundings);
// The same for a program that is loaded already, in a machine that has its limits.
ExitStatus execute(Machine& machine, const Unit& unit, const std::deque<Source>& sources,
                   const Surroundings& surroundings);

}  // namespace pupil
