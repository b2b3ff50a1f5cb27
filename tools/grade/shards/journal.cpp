#include "tools/grade/shards/journal.h"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>

#include "tools/grade/result_codec.h"
#include "tools/output/stream.h"

namespace pupil {
namespace {

// Comes before each record's payload. The first record is the run's: its stamp is the suite's
// fingerprint and its payload is Pupil's version. On a machine of the other byte order it does not
// read, and grading starts afresh.
struct RecordHead {
  uint64_t stamp = 0;
  uint32_t size = 0;
  uint32_t checksum = 0;
};

uint32_t checksum_of(std::string_view bytes) {
  return static_cast<uint32_t>(
      crc32_z(0, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size()));
}

bool read_at(const Descriptor& file, uint64_t offset, void* destination, size_t size) {
  return pread(file.get(), destination, size, static_cast<off_t>(offset)) ==
         static_cast<ssize_t>(size);
}

}  // namespace

Journal::Journal(std::string path, const Batch& batch, std::span<const Submission> submissions)
    : path_(std::move(path)),
      file_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, /*mode=*/0666)) {
  if (!file_) throw OutputError(path_, errno);
  entries_.reserve(submissions.size());
  for (const Submission& submission : submissions)
    entries_.push_back({submission_stamp(submission)});

  uint64_t offset = 0;
  uint64_t stamp = 0;
  const bool same_run =
      read_record(offset, stamp) && stamp == batch.suite.fingerprint && payload_ == batch.version;
  const uint64_t sound_size = same_run ? find_results(offset, submissions) : 0;
  if (ftruncate(file_.get(), static_cast<off_t>(sound_size)) != 0) throw OutputError(path_, errno);
  if (!same_run) {
    payload_ = batch.version;
    append_record(batch.suite.fingerprint);
  }
}

size_t Journal::reusable() const {
  const auto has_result = [](const Entry& entry) { return entry.offset != 0; };
  return static_cast<size_t>(std::count_if(entries_.begin(), entries_.end(), has_result));
}

void Journal::recall(size_t index, SubmissionResult& result) {
  uint64_t offset = entries_[index].offset;
  uint64_t stamp = 0;
  if (!read_record(offset, stamp) || stamp != entries_[index].stamp || !decode(payload_, result)) {
    throw GradeError(path_ + " changed during grading; is another run using the same folder?");
  }
}

void Journal::record(size_t index, const SubmissionResult& result) {
  payload_.clear();
  encode(result, payload_);
  append_record(entries_[index].stamp);
}

void Journal::remove() { unlink(path_.c_str()); }

// Reads the record at `offset` into payload_, and moves `offset` past it.
bool Journal::read_record(uint64_t& offset, uint64_t& stamp) {
  RecordHead head;
  if (!read_at(file_, offset, &head, sizeof head)) return false;
  const uint64_t end = offset + sizeof head + head.size;
  if (static_cast<off_t>(end) > lseek(file_.get(), 0, SEEK_END)) return false;
  payload_.resize(head.size);
  if (!read_at(file_, offset + sizeof head, payload_.data(), head.size) ||
      checksum_of(payload_) != head.checksum) {
    return false;
  }
  offset = end;
  stamp = head.stamp;
  return true;
}

void Journal::append_record(uint64_t stamp) {
  const RecordHead head{stamp, static_cast<uint32_t>(payload_.size()), checksum_of(payload_)};
  payload_.insert(0, reinterpret_cast<const char*>(&head), sizeof head);
  const ssize_t written = write(file_.get(), payload_.data(), payload_.size());
  if (written != static_cast<ssize_t>(payload_.size())) {
    throw OutputError(path_, written < 0 ? errno : ENOSPC);
  }
}

// Gives the offset at which the sound records end.
uint64_t Journal::find_results(uint64_t offset, std::span<const Submission> submissions) {
  SubmissionResult result;
  uint64_t stamp = 0;
  for (uint64_t next = offset; read_record(next, stamp) && decode(payload_, result);
       offset = next) {
    const auto found =
        std::partition_point(submissions.begin(), submissions.end(),
                             [&](const Submission& one) { return one.id < result.id; });
    if (found == submissions.end() || found->id != result.id) continue;
    Entry& entry = entries_[static_cast<size_t>(found - submissions.begin())];
    if (entry.stamp == stamp) entry.offset = offset;
  }
  return offset;
}

}  // namespace pupil
