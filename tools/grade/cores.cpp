#include "tools/grade/cores.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "runtime/limits.h"
#include "tools/grade/classes/file_tree.h"

namespace pupil {
namespace {

std::string read_setting(const std::string& path) {
  std::string text;
  // Most of these files are absent, and an exception for each would slow every start.
  if (access(path.c_str(), R_OK) != 0) return text;
  try {
    open_disk()->read(path, limits::mebibyte, text);
  } catch (const UnreadableFile&) {
    return "";
  }
  return text;
}

// `setting` is the time that a group may run and the period in which it may: "150000 100000". A
// group without a quota has "max" or -1 for the first.
size_t cores_in_quota(const std::string& setting) {
  char* rest = nullptr;
  const long quota = std::strtol(setting.c_str(), &rest, 10);
  const long period = std::strtol(rest, nullptr, 10);
  return quota > 0 && period > 0 ? static_cast<size_t>((quota + period - 1) / period) : SIZE_MAX;
}

size_t cores_in_control_groups() {
  const std::string root = "/sys/fs/cgroup";
  size_t cores = cores_in_quota(read_setting(root + "/cpu/cpu.cfs_quota_us") +
                                read_setting(root + "/cpu/cpu.cfs_period_us"));
  // In version 2, any group above this process's may hold the quota.
  const std::string groups = "\n" + read_setting("/proc/self/cgroup");
  const size_t line = groups.find("\n0::/");
  std::string group = line == std::string::npos ? "" : groups.substr(line + 4);
  group = group.substr(0, group.find('\n'));
  for (;; group.resize(group.rfind('/'))) {
    cores = std::min(cores, cores_in_quota(read_setting(root + group + "/cpu.max")));
    if (group.empty()) return cores;
  }
}

}  // namespace

size_t available_cores() {
  cpu_set_t mask;
  const long visible = sched_getaffinity(0, sizeof mask, &mask) == 0
                           ? CPU_COUNT(&mask)
                           : sysconf(_SC_NPROCESSORS_ONLN);
  size_t cores = std::min(static_cast<size_t>(std::max(visible, 1L)), cores_in_control_groups());
  if (const char* granted = std::getenv("SLURM_CPUS_PER_TASK")) {
    if (const size_t count = std::strtoul(granted, nullptr, 10)) cores = std::min(cores, count);
  }
  return cores;
}

}  // namespace pupil
