#include "tools/cli/prepare_process.h"

#include <fcntl.h>
#include <gmp.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "runtime/limits.h"

namespace pupil {
namespace {

// A file that was opened later would take a closed stream's number, and receive its output. The
// stand-in is opened the wrong way round, so that using it fails as using the closed stream would.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) >= 0) continue;
    if (open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream) _exit(2);
  }
}

// GMP cannot go on after a failed allocation, nor be left by an exception. require_limbs asks the
// system beforehand, so this is for when its estimate falls short.
void* granted(void* memory) {
  if (memory != nullptr) return memory;
  std::fputs("pupil: ran out of memory: the system has no more to give\n", stderr);
  _exit(1);
}

}  // namespace

void prepare_process() {
  occupy_closed_streams();
  mp_set_memory_functions(
      [](std::size_t size) { return granted(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return granted(std::realloc(old, size)); },
      nullptr);

  // With these ignored, a closed pipe or a file size limit fails the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  // Touching fresh memory costs more than drawing on it, so the allocator keeps what a drawing or a
  // compilation frees for the next one.
  mallopt(M_MMAP_THRESHOLD, 16 * limits::mebibyte);
  mallopt(M_TRIM_THRESHOLD, 32 * limits::mebibyte);

  // The compiler recurses as deep as limits::expression_depth. Linux always leaves 128 MiB free
  // below the stack, so a running process may raise its own limit this far.
  constexpr rlim_t wanted = 112 * limits::mebibyte;
  rlimit stack{};
  if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < wanted) {
    stack.rlim_cur = std::min(wanted, stack.rlim_max);
    setrlimit(RLIMIT_STACK, &stack);
  }
}

}  // namespace pupil
