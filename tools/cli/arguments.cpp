#include "tools/cli/arguments.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <utility>

#include "tools/cli/quantities.h"

namespace pupil {

Arguments::Arguments(std::string_view command, std::string_view summary,
                     std::span<char* const> words)
    : parser_(std::make_unique<CLI::App>(std::string(summary), "pupil " + std::string(command))),
      words_(words) {
  parser_->set_help_flag("-h,--help", "Print this help");
  parser_->get_formatter()->column_width(24);
  parser_->get_formatter()->label("REQUIRED", "");
  parser_->get_formatter()->label("Positionals", "Arguments");
}

Arguments::~Arguments() = default;

void Arguments::positional(const char* name, std::string& value, const char* help) {
  parser_->add_option(name, value, help)->required()->type_name("");
}

void Arguments::positional(const char* name, std::optional<std::string>& value, const char* help) {
  option(
      name, "", [&value](const std::string& word) { value = word; }, help);
}

void Arguments::positional(const char* name, std::vector<std::string>& one_or_more,
                           const char* help) {
  // Reading the raw results keeps CLI11 from splitting a path such as "[a,b]" into a list.
  const auto receive = [&one_or_more](const CLI::results_t& words) {
    one_or_more = words;
    return true;
  };
  parser_->add_option(name, receive, help)->expected(1, -1)->allow_extra_args()->required();
}

void Arguments::flag(const char* name, bool& value, const char* help) {
  parser_->add_flag(name, value, help);
}

void Arguments::option(const char* name, const char* value_name, Receiver receiver,
                       const std::string& help) {
  const auto receive = [name, receiver = std::move(receiver)](const CLI::results_t& words) {
    try {
      for (const std::string& word : words) receiver(word);
    } catch (const UsageError& error) {
      throw UsageError(std::string(name) + ": " + error.what());
    }
    return true;
  };
  parser_->add_option(name, receive, help)->type_name(value_name)->take_all();
}

void Arguments::text(const char* name, const char* value_name, std::string& value,
                     const char* help) {
  const auto receive = [&value](const std::string& word) {
    if (word.empty()) throw UsageError("needed a value, but received an empty one");
    value = word;
  };
  option(name, value_name, receive, help);
}

void Arguments::repeated(const char* name, const char* value_name, std::vector<std::string>& values,
                         const char* help) {
  const auto receive = [&values](const std::string& word) { values.push_back(word); };
  option(name, value_name, receive, help);
}

void Arguments::count(const char* name, uint64_t& value, const char* help, uint64_t least) {
  const auto receive = [&value, least](const std::string& word) {
    value = parse_count(word, least);
  };
  option(name, "N", receive, help);
}

void Arguments::choice(const char* name, std::string& value, std::vector<std::string> choices,
                       const char* help) {
  const std::string listed = CLI::detail::join(choices, ", ");
  const auto receive = [&value, listed, choices = std::move(choices)](const std::string& word) {
    if (std::find(choices.begin(), choices.end(), word) == choices.end()) {
      throw UsageError("needed one of " + listed + ", but received \"" + word + "\"");
    }
    value = word;
  };
  option(name, "NAME", receive, std::string(help) + ": " + listed);
}

void Arguments::example(std::string_view command_line) {
  examples_.append("\n  ").append(command_line);
}

void Arguments::parse() {
  try {
    parser_->parse(std::vector<std::string>(words_.rbegin(), words_.rend()));
  } catch (const CLI::CallForHelp&) {
    parser_->footer("Examples:" + examples_);
    throw HelpRequest{parser_->help()};
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
}

}  // namespace pupil
