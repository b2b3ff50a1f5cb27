#include "tools/cli/common_options.h"

#include "tools/cli/quantities.h"

namespace pupil {

void CommonOptions::declare(Arguments& arguments) {
  using Word = const std::string&;
  std::vector<std::string> names;
  for (const LanguageRecord& record : language_records()) {
    if (names.empty() || names.back() != record.name) names.emplace_back(record.name);
  }
  arguments.choice("--lang", language, names, "The language, whatever the file says");
  arguments.option(
      "--fuel", "N", [this](Word word) { fuel = parse_count(word, 1); },
      "Limit on calls and the work of built-ins");
  arguments.option(
      "--memory", "SIZE", [this](Word word) { memory_bytes = parse_size(word); },
      "Limit on memory, such as 256M or 2G");
  arguments.option(
      "--timeout", "SECONDS", [this](Word word) { timeout_seconds = parse_seconds(word); },
      "Limit on wall time");
  arguments.option(
      "--seed", "N", [this](Word word) { seed = parse_count(word, 0); }, "Seed for random numbers");
  arguments.flag("--interpret", interpret, "Make no native code, however long a program runs");
}

std::optional<Language> CommonOptions::chosen_language() const {
  return find_language(&LanguageRecord::name, language);
}

}  // namespace pupil
