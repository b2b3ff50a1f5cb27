#pragma once

#include <archive.h>

#include <cstdint>
#include <memory>
#include <new>
#include <string>

namespace pupil {

// Owns one of libarchive's readers, which goes through an archive once, from its start.
class ArchiveReader {
 public:
  ArchiveReader() : reader_(archive_read_new(), archive_read_free) {
    if (!reader_) throw std::bad_alloc();
  }

  archive* get() const { return reader_.get(); }

  // Gives null at the end, and where the archive is damaged. A warning is no damage: it is about a
  // name that the C locale cannot spell.
  archive_entry* next_entry() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(get(), &entry);
    is_at_end_ = status == ARCHIVE_EOF;
    return status == ARCHIVE_OK || status == ARCHIVE_WARN ? entry : nullptr;
  }
  bool is_at_end() const { return is_at_end_; }

  // Replaces `bytes` with the current entry's. Gives false unless there are exactly `size`, with
  // the right checksum. It never inflates much more than that.
  bool read_entry(size_t size, std::string& bytes) const {
    bytes.resize(size + 1);
    const la_ssize_t count = archive_read_data(get(), bytes.data(), bytes.size());
    bytes.pop_back();
    return count == static_cast<la_ssize_t>(size);
  }

 private:
  std::unique_ptr<archive, int (*)(archive*)> reader_;
  bool is_at_end_ = false;
};

}  // namespace pupil
