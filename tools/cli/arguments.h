// A command's arguments. The command declares each one with the variable that receives it, then
// calls `parse`. CLI11 does the work, out of sight because it is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace pupil {

// The command line is wrong. The message is followed by a pointer to --help.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Thrown by `parse` for --help, so that the command goes no further.
struct HelpRequest {
  std::string text;
};

class Arguments {
 public:
  // Takes an option's value, and throws UsageError to refuse it.
  using Receiver = std::function<void(const std::string&)>;

  Arguments(std::string_view command, std::string_view summary, std::span<char* const> words);
  ~Arguments();

  void positional(const char* name, std::string& value, const char* help);
  void positional(const char* name, std::optional<std::string>& value, const char* help);
  void positional(const char* name, std::vector<std::string>& one_or_more, const char* help);

  // `name` is "--long" or "-s,--long". An option that is absent leaves its variable alone.
  void flag(const char* name, bool& value, const char* help);
  void option(const char* name, const char* value_name, Receiver receiver, const std::string& help);
  void text(const char* name, const char* value_name, std::string& value, const char* help);
  void repeated(const char* name, const char* value_name, std::vector<std::string>& values,
                const char* help);
  void count(const char* name, uint64_t& value, const char* help, uint64_t least = 1);
  void choice(const char* name, std::string& value, std::vector<std::string> choices,
              const char* help);

  // Adds a command line to the end of the help.
  void example(std::string_view command_line);

  void parse();

 private:
  std::unique_ptr<CLI::App> parser_;
  std::span<char* const> words_;
  std::string examples_;
};

}  // namespace pupil
