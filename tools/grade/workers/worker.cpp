#include "tools/grade/workers/worker.h"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <ctime>

#include "tools/grade/result.h"
#include "tools/grade/workers/confinement.h"

namespace pupil {
namespace {

struct Order {
  std::size_t begin;
  std::size_t end;
};

// Each report follows its size.
using ReportSize = std::uint32_t;

constexpr std::size_t transfer_bytes = std::size_t{64} << 10;
// Reports wait at most this long for company, unless the next item is slow.
constexpr std::int64_t patience_milliseconds = 20;

[[noreturn]] void refuse_to_start() {
  throw GradeError(std::string("could not start a worker process: ") + std::strerror(errno));
}

// This clock only reads what the kernel last wrote, so it costs a few nanoseconds.
std::int64_t coarse_milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

void send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
}

void serve(int socket, Progress& progress, const Perform& perform, const Casualties& casualties) {
  std::string reports;
  Order order{};
  while (TEMP_FAILURE_RETRY(recv(socket, &order, sizeof order, MSG_WAITALL)) == sizeof order) {
    std::int64_t last_sent = coarse_milliseconds();
    for (std::size_t item = order.begin; item < order.end; ++item) {
      const auto found = casualties.find(item);
      progress.begin(item, found == casualties.end() ? std::span<const Casualty>() : found->second);
      const std::size_t start = reports.size();
      reports.resize(start + sizeof(ReportSize));
      perform(item, progress, reports);
      progress.enter({Phase::Idle});
      const auto size = static_cast<ReportSize>(reports.size() - start - sizeof(ReportSize));
      std::memcpy(&reports[start], &size, sizeof size);

      const std::int64_t now = coarse_milliseconds();
      if (item + 1 == order.end || reports.size() >= transfer_bytes ||
          now - last_sent >= patience_milliseconds) {
        send_all(socket, reports);
        reports.clear();
        last_sent = now;
      }
    }
  }
}

// A signal that is ignored, as nohup has it, stays ignored.
void drop_handler(int signal) {
  struct sigaction current {};
  sigaction(signal, nullptr, &current);
  if (current.sa_handler != SIG_IGN) std::signal(signal, SIG_DFL);
}

// The child must never return into the supervisor's code, nor flush the supervisor's buffers.
[[noreturn]] void become_worker(pid_t supervisor, int socket,
                                std::atomic<std::uint64_t>& shared_word, const Perform& perform,
                                const Casualties& casualties) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != supervisor) _exit(1);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) drop_handler(signal);
  try {
    confine_process();
    Progress progress(shared_word);
    serve(socket, progress, perform, casualties);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

}  // namespace

void Worker::Unmap::operator()(std::atomic<std::uint64_t>* shared_word) const {
  munmap(shared_word, sizeof *shared_word);
}

Worker::Worker(const Perform& perform, const Casualties& casualties) {
  void* page = mmap(nullptr, sizeof(std::atomic<std::uint64_t>), PROT_READ | PROT_WRITE,
                    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) refuse_to_start();
  shared_word_.reset(new (page) std::atomic<std::uint64_t>(Whereabouts().word()));

  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) refuse_to_start();
  socket_ = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  const pid_t supervisor = getpid();
  const pid_t child = fork();
  if (child < 0) refuse_to_start();
  if (child == 0) become_worker(supervisor, far_end.get(), *shared_word_, perform, casualties);
  process_ = child;
}

void Worker::order(std::size_t begin, std::size_t end) const {
  const Order order = {begin, end};
  send_all(socket_.get(), {reinterpret_cast<const char*>(&order), sizeof order});
}

bool Worker::receive() {
  std::copy(inbox_.data() + inbox_begin_, inbox_.data() + inbox_end_, inbox_.data());
  inbox_end_ -= std::exchange(inbox_begin_, 0);
  if (inbox_.size() < inbox_end_ + transfer_bytes) inbox_.resize(inbox_end_ + transfer_bytes);
  const ssize_t count =
      TEMP_FAILURE_RETRY(read(socket_.get(), &inbox_[inbox_end_], inbox_.size() - inbox_end_));
  if (count <= 0) return false;
  inbox_end_ += static_cast<std::size_t>(count);
  return true;
}

std::optional<std::string_view> Worker::next_report() {
  const std::string_view unread(inbox_.data() + inbox_begin_, inbox_end_ - inbox_begin_);
  ReportSize size = 0;
  if (unread.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, unread.data(), sizeof size);
  if (unread.size() - sizeof size < size) return std::nullopt;
  inbox_begin_ += sizeof size + size;
  return unread.substr(sizeof size, size);
}

// Closing would not do, since later workers hold copies of this end.
void Worker::dismiss() const { shutdown(socket_.get(), SHUT_WR); }

void Worker::wait() {
  if (process_ != 0) TEMP_FAILURE_RETRY(waitpid(process_, nullptr, 0));
  process_ = 0;
}

void Worker::kill() {
  if (process_ != 0) ::kill(process_, SIGKILL);
  wait();
}

}  // namespace pupil
