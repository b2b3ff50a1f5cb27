#include "tools/grade/classes/zip_input.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "tools/grade/result.h"

namespace pupil {

ZipInput ZipInput::of_file(const std::string& path) {
  ZipInput input;
  input.file_ = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!input.file_ || fstat(input.file_.get(), &status) != 0) {
    throw GradeError("cannot read " + path + ": " + std::strerror(errno));
  }
  input.size_ = static_cast<uint64_t>(status.st_size);
  return input;
}

ZipInput ZipInput::of_bytes(std::string bytes) {
  ZipInput input;
  input.size_ = bytes.size();
  input.windows_[0].bytes = std::move(bytes);
  return input;
}

unzFile ZipInput::open_archive() {
  zlib_filefunc64_def functions{};
  functions.opaque = this;
  functions.zopen64_file = [](void* self, const void*, int) { return self; };
  functions.zread_file = [](void* self, void*, void* destination, uLong count) -> uLong {
    return static_cast<ZipInput*>(self)->read(static_cast<char*>(destination), count);
  };
  functions.ztell64_file = [](void* self, void*) -> ZPOS64_T {
    return static_cast<ZipInput*>(self)->position_;
  };
  functions.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) {
    static_cast<ZipInput*>(self)->seek(offset, origin);
    return 0L;
  };
  functions.zclose_file = [](void*, void*) { return 0; };
  // minizip asks only after a short read, which in an archive is always an error.
  functions.zerror_file = [](void*, void*) { return 1; };
  return unzOpen2_64("", &functions);
}

size_t ZipInput::read(char* destination, size_t count) {
  size_t done = 0;
  while (done < count) {
    const Window& window = window_at_position();
    if (!window.holds(position_)) break;
    const size_t copied =
        window.bytes.copy(destination + done, count - done, position_ - window.start);
    done += copied;
    position_ += copied;
  }
  return done;
}

void ZipInput::seek(uint64_t offset, int origin) {
  if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += position_;
  if (origin == ZLIB_FILEFUNC_SEEK_END) offset += size_;
  position_ = offset;
}

const ZipInput::Window& ZipInput::window_at_position() {
  constexpr size_t window_size = 8 << 10;
  if (!file_) return windows_[0];
  if (!windows_[last_used_].holds(position_)) last_used_ = 1 - last_used_;
  Window& window = windows_[last_used_];
  if (!window.holds(position_)) {
    window.start = position_;
    window.bytes.resize(window_size);
    const ssize_t size =
        pread(file_.get(), window.bytes.data(), window_size, static_cast<off_t>(position_));
    window.bytes.resize(static_cast<size_t>(std::max<ssize_t>(size, 0)));
  }
  return window;
}

}  // namespace pupil
