#include "tools/output/stream.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

namespace pupil {
namespace {

constexpr size_t buffer_bytes = 32 * 1024;

std::string cause(int error_number) {
  return error_number == EPIPE ? "the pipe was closed" : std::strerror(error_number);
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

OutputError::OutputError(std::string_view destination, int error_number)
    : std::runtime_error("cannot write to " + std::string(destination) + ": " +
                         cause(error_number)) {}

Stream::Stream(int descriptor, std::string name)
    : descriptor_(descriptor), name_(std::move(name)), is_terminal_(isatty(descriptor) == 1) {}

void Stream::write(std::string_view bytes) {
  if (is_terminal_ || pending_.size() + bytes.size() > buffer_bytes) flush();
  if (is_terminal_ || bytes.size() > buffer_bytes) {
    send(bytes);
  } else {
    pending_ += bytes;
  }
}

void Stream::flush() {
  // The buffer is emptied first, so that bytes which failed are not offered again.
  send(std::exchange(pending_, {}));
}

bool Stream::wants_colour() const {
  return is_terminal_ && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

void Stream::send(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<size_t>(written));
    } else if (errno == EAGAIN) {
      // Some parent processes hand down non-blocking pipes.
      pollfd wanted{descriptor_, POLLOUT, 0};
      poll(&wanted, 1, -1);
    } else if (errno != EINTR) {
      throw OutputError(name_, errno);
    }
  }
}

}  // namespace pupil
