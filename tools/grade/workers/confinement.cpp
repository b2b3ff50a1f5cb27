#include "tools/grade/workers/confinement.h"

#include <seccomp.h>
#include <sys/resource.h>

#include <cerrno>
#include <memory>

namespace pupil {
namespace {

// A list of refusals rather than of permissions, because no program can make a system call in the
// first place, and a C library that needed one more permission would cost a student marks.
constexpr int refused_calls[] = {
    SCMP_SYS(socket),
    SCMP_SYS(socketpair),
    SCMP_SYS(connect),
    SCMP_SYS(bind),
    SCMP_SYS(listen),
    SCMP_SYS(accept),
    SCMP_SYS(accept4),
    SCMP_SYS(io_uring_setup),
    SCMP_SYS(execve),
    SCMP_SYS(execveat),
    SCMP_SYS(fork),
    SCMP_SYS(vfork),
    SCMP_SYS(clone),
    SCMP_SYS(clone3),
    SCMP_SYS(kill),
    SCMP_SYS(ptrace),
    SCMP_SYS(process_vm_readv),
    SCMP_SYS(process_vm_writev),
    SCMP_SYS(pidfd_open),
    SCMP_SYS(unshare),
    SCMP_SYS(setns),
};

}  // namespace

bool confine_process() {
  const rlimit no_core = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core);

  const std::unique_ptr<void, void (*)(scmp_filter_ctx)> filter(seccomp_init(SCMP_ACT_ALLOW),
                                                                seccomp_release);
  if (!filter) return false;
  // Some kernels would otherwise turn off speculative stores, which slows the interpreter.
  seccomp_attr_set(filter.get(), SCMP_FLTATR_CTL_SSB, 1);
  for (const int call : refused_calls) {
    seccomp_rule_add(filter.get(), SCMP_ACT_ERRNO(EPERM), call, 0);
  }
  return seccomp_load(filter.get()) == 0;
}

}  // namespace pupil
