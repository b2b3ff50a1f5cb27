#include "tools/cli/views/profile_report.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "runtime/io/escape.h"

namespace pupil {
namespace {

using Node = Profiler::Node;
using Row = std::vector<std::string>;
using Tally = std::vector<std::pair<uint64_t, std::string>>;

std::string with_commas(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string in_tenths(double number) {
  const auto tenths = static_cast<uint64_t>(std::lround(number * 10));
  return with_commas(tenths / 10) + "." + std::to_string(tenths % 10);
}

std::string percentage(uint64_t part, uint64_t whole) {
  return in_tenths(whole ? 100 * static_cast<double>(part) / static_cast<double>(whole) : 0) + "%";
}

// The first row is the heading. The last column is a name, and the others are aligned as numbers.
std::string lay_out(const std::vector<Row>& rows, size_t shown) {
  const size_t end = 1 + std::min(shown, rows.size() - 1);
  std::vector<size_t> widths(rows.front().size() - 1);
  for (size_t row = 0; row < end; ++row) {
    for (size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], rows[row][column].size());
    }
  }
  std::string text;
  for (size_t row = 0; row < end; ++row) {
    for (size_t column = 0; column < widths.size(); ++column) {
      const std::string& cell = rows[row][column];
      text.append(widths[column] - cell.size(), ' ').append(cell).append("  ");
    }
    text.append(rows[row].back()).append("\n");
  }
  if (end < rows.size()) text += "and " + with_commas(rows.size() - end) + " more\n";
  return text;
}

std::string label_of(const Node& node) {
  std::string label = node.name.empty() ? "anonymous" : node.name;
  if (node.position.line != 0) {
    label += " (" + node.file + ":" + std::to_string(node.position.line) + ")";
  }
  std::string printable;
  append_printable(printable, label);
  return printable;
}

// Adds up the nodes of each function, whichever callers led to them. The slowest comes first.
std::vector<Node> by_function(const std::vector<Node>& nodes) {
  std::map<std::tuple<std::string, uint32_t, uint32_t, std::string>, size_t> places;
  std::vector<Node> functions;
  for (size_t index = 1; index < nodes.size(); ++index) {
    const Node& node = nodes[index];
    const auto [place, is_new] = places.try_emplace(
        {node.file, node.position.line, node.position.column, node.name}, functions.size());
    if (is_new) {
      functions.push_back(node);
      continue;
    }
    Node& sum = functions[place->second];
    sum.calls += node.calls;
    sum.instructions += node.instructions;
    sum.fuel += node.fuel;
    sum.bytes += node.bytes;
    sum.time += node.time;
  }
  std::stable_sort(functions.begin(), functions.end(),
                   [](const Node& first, const Node& second) { return first.time > second.time; });
  return functions;
}

std::string function_table(const Profiler& profiler, size_t shown) {
  std::vector<Row> rows = {{"ms", "calls", "instructions", "fuel", "bytes", "function"}};
  for (const Node& function : by_function(profiler.nodes())) {
    const std::chrono::duration<double, std::milli> time = function.time;
    rows.push_back({in_tenths(time.count()), with_commas(function.calls),
                    with_commas(function.instructions), with_commas(function.fuel),
                    with_commas(function.bytes), label_of(function)});
  }
  return lay_out(rows, shown);
}

std::string tally_table(Tally tally, const char* heading, uint64_t total, size_t shown) {
  std::stable_sort(tally.begin(), tally.end(), [](const auto& first, const auto& second) {
    return first.first > second.first;
  });
  std::vector<Row> rows = {{"count", "share", heading}};
  for (const auto& [count, name] : tally) {
    rows.push_back({with_commas(count), percentage(count, total), name});
  }
  return lay_out(rows, shown);
}

}  // namespace

std::string profile_tables(const Profiler& profiler, size_t rows) {
  Tally opcodes;
  Tally pairs;
  for (size_t first = 0; first < op_count; ++first) {
    const std::string name(op_infos[first].name);
    if (const uint64_t count = profiler.op_counts()[first]) opcodes.emplace_back(count, name);
    for (size_t second = 0; second < op_count; ++second) {
      if (const uint64_t count = profiler.pair_counts()[first][second]) {
        pairs.emplace_back(count, name + " " + std::string(op_infos[second].name));
      }
    }
  }
  const uint64_t total =
      std::accumulate(profiler.op_counts().begin(), profiler.op_counts().end(), uint64_t{0});
  return "Each function's own costs, without its callees'. Times include the profiler's.\n\n" +
         function_table(profiler, rows) + "\n" +
         tally_table(std::move(opcodes), "opcode", total, rows) + "\n" +
         tally_table(std::move(pairs), "pair of opcodes", total, rows);
}

std::string folded_stacks(const Profiler& profiler) {
  const std::vector<Node>& nodes = profiler.nodes();
  std::vector<std::string> labels;
  for (const Node& node : nodes) {
    std::string& label = labels.emplace_back(label_of(node));
    std::replace(label.begin(), label.end(), ';', ':');
    std::replace(label.begin(), label.end(), '\n', ' ');
  }
  std::string text;
  std::vector<size_t> chain;
  for (size_t index = 1; index < nodes.size(); ++index) {
    if (nodes[index].instructions == 0) continue;
    for (size_t link = index; link != 0; link = nodes[link].parent) chain.push_back(link);
    for (; !chain.empty(); chain.pop_back()) {
      text.append(labels[chain.back()]).append(chain.size() > 1 ? ";" : " ");
    }
    text.append(std::to_string(nodes[index].instructions)).append("\n");
  }
  return text;
}

}  // namespace pupil
