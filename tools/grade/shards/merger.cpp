#include "tools/grade/shards/merger.h"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <utility>

#include "tools/grade/classes/file_tree.h"
#include "tools/grade/fingerprint.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/shards/result_parser.h"

namespace pupil {
namespace {

class LineReader {
 public:
  explicit LineReader(const std::string& path)
      : file_(std::fopen(path.c_str(), "re"), std::fclose) {
    if (!file_) throw GradeError("cannot read " + path + ": " + std::strerror(errno));
  }
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader() { std::free(buffer_); }

  // Gives the next line that is not blank, without its line end, or an empty one at the end.
  std::string_view next() {
    for (ssize_t size = 0; (size = getline(&buffer_, &capacity_, file_.get())) > 0;) {
      ++number_;
      start_ = std::exchange(end_, end_ + static_cast<uint64_t>(size));
      std::string_view line(buffer_, static_cast<size_t>(size));
      line = line.substr(0, line.find_last_not_of(" \t\r\n") + 1);
      if (!line.empty()) return line;
    }
    return {};
  }

  void seek(uint64_t offset) {
    if (offset != end_) fseeko(file_.get(), static_cast<off_t>(end_ = offset), SEEK_SET);
  }

  size_t number() const { return number_; }
  uint64_t start() const { return start_; }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  char* buffer_ = nullptr;
  size_t capacity_ = 0;
  size_t number_ = 0;  // These three are of the last line given.
  uint64_t start_ = 0;
  uint64_t end_ = 0;
};

// A folder's shard files, or else the plain results of a whole run.
std::vector<std::string> result_files(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode)) return {path};
  if (!S_ISDIR(status.st_mode)) throw GradeError(path + " is neither a file nor a folder");
  const std::string folder = path.ends_with('/') ? path : path + "/";
  std::vector<std::string> shards;
  std::vector<std::string> plain;
  try {
    for (const FileTree::Entry& entry : open_disk()->list(folder)) {
      if (entry.name.starts_with("shard-") && entry.name.ends_with(".jsonl")) {
        shards.push_back(folder + entry.name);
      } else if (entry.name == find_format("jsonl").file_name) {
        plain.push_back(folder + entry.name);
      }
    }
  } catch (const UnreadableFile& cause) {
    throw GradeError("cannot read " + path + ": " + cause.what());
  }
  std::sort(shards.begin(), shards.end());
  return shards.empty() ? plain : shards;
}

std::string_view disagreement(const Batch& a, const Batch& b) {
  if (a.version != b.version) return "they come from different versions of Pupil";
  if (a.suite.fingerprint != b.suite.fingerprint) {
    return "they were graded with a different suite, language, limits or seed";
  }
  if (a.class_size != b.class_size || a.class_fingerprint != b.class_fingerprint) {
    return "they come from different lists of submissions";
  }
  if (a.shard.count != b.shard.count)
    return "they divide the class into different numbers of shards";
  return {};
}

}  // namespace

Merger::Merger(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    for (std::string& file : result_files(path)) files_.push_back(std::move(file));
  }
  for (size_t file = 0; file < files_.size(); ++file) scan(file);
  if (has_shards_ && has_plain_) {
    throw GradeError("shard files cannot be merged with plain JSON Lines; give one kind only");
  }
  if (!has_shards_ && !has_plain_) throw GradeError("there are no results in " + paths.at(0));
  check_complete();
  sort_lines();
  if (has_shards_ && lines_.size() != batch_.class_size) {
    throw GradeError("the shards hold " + counted(lines_.size(), "submission") +
                     ", but the class has " + std::to_string(batch_.class_size));
  }
  batch_.shard = {};
  batch_.class_size = lines_.size();
}

// Several shards may follow one another in a file, as when a scheduler gathers its jobs' output.
void Merger::scan(size_t file) {
  LineReader reader(files_[file]);
  SubmissionResult result;
  size_t awaited = 0;  // The lines still to come in the current shard.
  try {
    for (std::string_view line; !(line = reader.next()).empty();) {
      if (awaited > 0) {
        --awaited;
      } else if (const std::optional<Batch> batch = parse_batch(line)) {
        check_agreement(*batch, file);
        awaited = batch->size();
        continue;
      } else if (!std::exchange(has_plain_, true) && !has_shards_) {
        batch_.suite = infer_suite(line);
      }
      parse_result(line, batch_.suite, result);
      lines_.push_back({{result.id, result.name, result.origin, result.amendments.is_absent},
                        Fingerprint().add(line).value(),
                        file,
                        reader.start()});
    }
  } catch (const GradeError& error) {
    throw GradeError(files_[file] + ":" + std::to_string(reader.number()) + ": " + error.what());
  }
  if (awaited > 0) {
    throw GradeError(files_[file] + " is cut short, and lacks " + counted(awaited, "submission"));
  }
}

void Merger::check_agreement(const Batch& other, size_t file) {
  if (!std::exchange(has_shards_, true)) {
    batch_ = other;
    first_shard_file_ = file;
    present_.resize(other.shard.count);
  }
  if (const std::string_view reason = disagreement(batch_, other); !reason.empty()) {
    throw GradeError("this shard does not match " + files_[first_shard_file_] + ": " +
                     std::string(reason));
  }
  present_[other.shard.index] = true;
}

// The list has the form that `sbatch --array` takes.
void Merger::check_complete() const {
  std::string list;
  for (size_t first = 0; first < present_.size(); ++first) {
    if (present_[first]) continue;
    size_t last = first;
    while (last + 1 < present_.size() && !present_[last + 1]) ++last;
    list += (list.empty() ? "" : ",") + std::to_string(first);
    if (last > first + 1) {
      list += "-" + std::to_string(last);
      first = last;
    }
  }
  if (list.empty()) return;
  const bool is_one = list.find_first_of(",-") == std::string::npos;
  throw GradeError((is_one ? "missing shard " : "missing shards ") + list + " of " +
                   std::to_string(present_.size()) + ", counting from 0");
}

void Merger::sort_lines() {
  std::stable_sort(lines_.begin(), lines_.end(),
                   [](const Line& a, const Line& b) { return a.who.id < b.who.id; });
  const auto is_repeat = [&](const Line& a, const Line& b) {
    if (a.who.id == b.who.id && a.fingerprint != b.fingerprint) {
      throw GradeError(files_[a.file] + " and " + files_[b.file] + " have different results for " +
                       a.who.id + "; remove the one that is out of date");
    }
    return a.who.id == b.who.id;
  };
  lines_.erase(std::unique(lines_.begin(), lines_.end(), is_repeat), lines_.end());
}

std::vector<ResultIdentity> Merger::identities() const {
  std::vector<ResultIdentity> identities;
  identities.reserve(lines_.size());
  for (const Line& line : lines_) identities.push_back(line.who);
  return identities;
}

void Merger::replay(const std::function<void(SubmissionResult&)>& deliver) const {
  std::optional<LineReader> reader;
  size_t open_file = files_.size();
  SubmissionResult result;
  for (const Line& line : lines_) {
    if (std::exchange(open_file, line.file) != line.file) reader.emplace(files_[line.file]);
    reader->seek(line.offset);
    const std::string_view text = reader->next();
    if (Fingerprint().add(text).value() != line.fingerprint) {
      throw GradeError(files_[line.file] + " changed while it was being merged");
    }
    parse_result(text, batch_.suite, result);
    deliver(result);
  }
}

}  // namespace pupil
