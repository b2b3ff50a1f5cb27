#include "tests/languages/expectation.h"

#include <unistd.h>

#include <algorithm>
#include <optional>

#include "compiler/source/decode.h"
#include "compiler/source/disk_files.h"

namespace pupil::testing {
namespace {

// Spaces at the end of a line cannot be seen in a comment, so they never count.
std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  for (size_t begin = 0; begin < text.size();) {
    const size_t end = std::min(text.find('\n', begin), text.size());
    std::string& line = lines.emplace_back(text, begin, end - begin);
    line.erase(line.find_last_not_of(' ') + 1);
    begin = end + 1;
  }
  return lines;
}

std::optional<std::string> after(const std::string& line, std::string_view marker) {
  const size_t place = line.find(marker);
  if (place == std::string::npos) return std::nullopt;
  return line.substr(std::min(line.size(), place + marker.size() + 1));
}

bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

// A diagnostic quotes its source line, and with it the very comment that expects the message.
std::string without_quoted_source(const std::string& diagnostics) {
  std::string text;
  for (const std::string& line : lines_of(diagnostics)) {
    const size_t bar = line.find_first_not_of(" 0123456789");
    if (bar == std::string::npos || line[bar] != '|') text += line + "\n";
  }
  return text;
}

}  // namespace

Expectation::Expectation(const std::string& path) {
  size_t number = 0;
  for (const std::string& line : lines_of(decode_source(path, read_whole_file(path)).text)) {
    ++number;
    if (const auto printed = after(line, "; =>")) {
      out_.push_back({*printed, number});
    } else if (const auto error = after(line, "; error:")) {
      messages_.push_back(*error);
      fails_ = true;
    } else if (const auto warning = after(line, "; warning:")) {
      messages_.push_back(*warning);
    } else if (line == "; slow") {
      slow_ = true;
    }
  }
  const std::string out_path = path.substr(0, path.rfind('.')) + ".out";
  if (access(out_path.c_str(), F_OK) == 0) {
    out_.clear();
    for (const std::string& line : lines_of(read_whole_file(out_path))) {
      out_.push_back({line, out_.size() + 1});
    }
  }
}

std::string Expectation::complaint_about_output(const std::string& out) const {
  constexpr int most_shown = 10;
  const std::vector<std::string> lines = lines_of(out);
  std::string complaint;
  int shown = 0;
  for (size_t i = 0; i < std::max(lines.size(), out_.size()) && shown < most_shown; ++i) {
    if (i >= out_.size()) return complaint + "  it went on to print: " + lines[i] + "\n";
    if (i < lines.size() && lines[i] == out_[i].text) continue;
    complaint += "  line " + std::to_string(out_[i].source_line) + " expects: " + out_[i].text;
    if (i >= lines.size()) return complaint + "\n    but nothing more was printed\n";
    complaint += "\n    but it printed: " + lines[i] + "\n";
    ++shown;
  }
  return complaint;
}

std::string Expectation::complaint_about(const Observation& observed) const {
  std::string complaint = complaint_about_output(observed.out);
  const std::string said = without_quoted_source(observed.error);
  for (const std::string& message : messages_) {
    if (!has(said, message)) complaint += "  standard error lacks: " + message + "\n";
  }
  const bool failed = observed.status != ExitStatus::Success;
  if (fails_ && !failed) complaint += "  it did not fail\n";
  if (!fails_ && failed && !observed.error.empty()) complaint += "  it failed\n";
  if (!complaint.empty() && !observed.error.empty()) {
    complaint += "  standard error was:\n" + observed.error;
  }
  return complaint;
}

}  // namespace pupil::testing
