// The index at the end of a zip.
//
// libarchive inflates a zip's entries, but it reads them only in order, and spells their names only
// in the process's locale. A worker needs one entry among many thousands, and an id must not depend
// on the machine. So the index is read here, and libarchive is handed one entry at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "tools/grade/classes/archives/archive_bytes.h"

namespace pupil {

struct ZipEntry {
  uint64_t position = 0;  // Of the header before its data.
  uint64_t packed_size = 0;
  uint64_t size = 0;
  uint32_t checksum = 0;
  uint16_t flags = 0;
  uint16_t method = 0;
  bool is_link = false;

  bool is_encrypted() const { return (flags & 1) != 0; }
};

using ZipVisitor = std::function<void(std::string name, const ZipEntry& entry)>;

// Visits each entry, with its name in UTF-8. Gives false if there is no index, or a damaged one.
bool read_zip_directory(const ArchiveBytes& zip, const ZipVisitor& visit);

// Replaces `alone` with a zip stream of just this entry, whose size is under 4 GiB. Gives false if
// the entry is not where the index says.
bool isolate_zip_entry(const ArchiveBytes& zip, const ZipEntry& entry, std::string& alone);

}  // namespace pupil
