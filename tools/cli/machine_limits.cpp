#include "tools/cli/machine_limits.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <system_error>

namespace pupil {
namespace {

uint64_t fresh_seed() {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  return static_cast<uint64_t>(now) ^ static_cast<uint64_t>(getpid()) << 40;
}

// The timer carries the machine's address, so the handler needs no global.
void interrupt_machine(int /*signal*/, siginfo_t* cause, void* /*context*/) {
  if (cause->si_code == SI_TIMER) static_cast<Context*>(cause->si_value.sival_ptr)->interrupt();
}

timespec to_timespec(double seconds) {
  constexpr int64_t per_second = 1'000'000'000;
  // A time of zero would disarm the timer.
  const int64_t nanoseconds = std::max<int64_t>(1, static_cast<int64_t>(seconds * per_second));
  return {nanoseconds / per_second, nanoseconds % per_second};
}

}  // namespace

uint64_t fuel_of(const CommonOptions& options) {
  return std::min(options.fuel.value_or(limits::unlimited), limits::unlimited);
}

void apply_limits(Machine& machine, const CommonOptions& options) {
  if (options.interpret) machine.native.set_policy(NativeTier::Policy::Never);
  machine.set_fuel(fuel_of(options));
  machine.heap.set_limit(options.memory_bytes.value_or(limits::run_memory));
  machine.state.random = options.seed ? *options.seed : fresh_seed();
}

Deadline::Deadline(Context& machine, const CommonOptions& options) {
  if (!options.timeout_seconds) return;
  struct sigaction action {};
  action.sa_sigaction = interrupt_machine;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);

  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGALRM;
  event.sigev_value.sival_ptr = &machine;
  timer_t timer{};
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start the clock for --timeout");
  }
  timer_ = timer;
  const itimerspec once{.it_interval = {}, .it_value = to_timespec(*options.timeout_seconds)};
  timer_settime(timer, 0, &once, nullptr);
}

Deadline::~Deadline() {
  if (timer_) timer_delete(*timer_);
}

bool Deadline::has_passed() const {
  itimerspec left{};
  return timer_ && timer_gettime(*timer_, &left) == 0 && left.it_value.tv_sec == 0 &&
         left.it_value.tv_nsec == 0;
}

}  // namespace pupil
