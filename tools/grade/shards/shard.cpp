#include "tools/grade/shards/shard.h"

#include <charconv>
#include <optional>

#include "runtime/limits.h"
#include "tools/grade/result.h"

namespace pupil {
namespace {

std::optional<uint64_t> parse_number(std::string_view text) {
  uint64_t number = 0;
  const auto read = std::from_chars(text.begin(), text.end(), number);
  if (read.ec != std::errc() || read.ptr != text.end()) return std::nullopt;
  return number;
}

std::optional<uint64_t> variable(const Environment& environment, const char* name) {
  const char* text = environment(name);
  if (text == nullptr) return std::nullopt;
  if (const auto number = parse_number(text)) return number;
  throw GradeError(std::string(name) + " should be a whole number, but is \"" + text + "\"");
}

// A Slurm array may start anywhere and step by anything. When only its failed tasks are submitted
// again its bounds change, so then the caller gives the count and a task's id is its index.
Shard slurm_shard(uint64_t id, std::optional<uint64_t> given_count,
                  const Environment& environment) {
  const auto count = variable(environment, "SLURM_ARRAY_TASK_COUNT");
  if (given_count && given_count != count) return {id, *given_count};
  if (!count) throw GradeError("SLURM_ARRAY_TASK_COUNT is not set; use --shard auto/N");
  const uint64_t first = variable(environment, "SLURM_ARRAY_TASK_MIN").value_or(0);
  const uint64_t step = variable(environment, "SLURM_ARRAY_TASK_STEP").value_or(1);
  const uint64_t even_last = first + (*count - 1) * step;
  if (step == 0 || id < first || (id - first) % step != 0 ||
      variable(environment, "SLURM_ARRAY_TASK_MAX").value_or(even_last) != even_last) {
    throw GradeError(
        "this Slurm array's task ids are unevenly spaced; use a range such as --array=0-7, or "
        "--shard auto/N to take each id as a shard's index");
  }
  return {(id - first) / step, *count};
}

Shard scheduled_shard(std::optional<uint64_t> count, const Environment& environment) {
  if (const auto id = variable(environment, "SLURM_ARRAY_TASK_ID")) {
    return slurm_shard(*id, count, environment);
  }
  const auto index = variable(environment, "JOB_COMPLETION_INDEX");
  if (!index) {
    throw GradeError(
        "--shard auto needs a Slurm array or a Kubernetes indexed job, but neither "
        "SLURM_ARRAY_TASK_ID nor JOB_COMPLETION_INDEX is set");
  }
  if (!count) {
    throw GradeError(
        "Kubernetes does not tell a job how many completions it has; use --shard auto/N");
  }
  return {*index, *count};
}

}  // namespace

Shard parse_shard(std::string_view text, const Environment& environment) {
  const size_t slash = text.find('/');
  const std::string_view index_text = text.substr(0, slash);
  const auto index = parse_number(index_text);
  const auto count =
      slash == std::string_view::npos ? std::nullopt : parse_number(text.substr(slash + 1));
  if (text != "auto" && !(count && (index || index_text == "auto"))) {
    throw GradeError("--shard takes I/N, auto or auto/N, but was given \"" + std::string(text) +
                     "\"");
  }
  const Shard shard = index ? Shard{*index, *count} : scheduled_shard(count, environment);
  if (shard.count == 0 || shard.count > limits::shards) {
    throw GradeError("the number of shards must be from 1 to " + std::to_string(limits::shards));
  }
  if (shard.index >= shard.count) {
    throw GradeError("there is no shard " + std::to_string(shard.index) + "/" +
                     std::to_string(shard.count) + ": shards count from 0, so the last is " +
                     std::to_string(shard.count - 1));
  }
  return shard;
}

}  // namespace pupil
