// The supervisor deals out portions of items and otherwise sleeps, so the workers have the cores.
// Each worker holds a second portion while it does its first, and so never waits for an order.
//
// When a worker dies or overruns, a word of shared memory tells the stage that it was in. A new
// worker starts again from the first item that was not reported. A stage that overran, or that ends
// a second worker too, becomes a casualty, which is skipped. Marking is deterministic, so the
// stages before the casualty come out as they did, and it alone is lost.
#include "tools/grade/workers/supervisor.h"

#include <poll.h>

#include <algorithm>
#include <deque>
#include <thread>

#include "runtime/limits.h"
#include "tools/grade/result.h"

namespace pupil {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t largest_portion = 256;
constexpr std::size_t portions_in_hand = 2;
constexpr int tick_milliseconds = 50;
// A longer gap between two looks at a worker means that the supervisor was suspended or blocked,
// and perhaps the worker too.
constexpr double longest_tick_seconds = 0.25;
constexpr int most_fruitless_deaths = 5;

struct Portion {
  std::size_t next_delivery;
  std::size_t next_report;
  std::size_t end;
  // Reports that have overtaken an earlier portion, end to end, and the size of each.
  std::string waiting = {};
  std::vector<std::size_t> sizes = {};
};

// A place for one worker, which outlasts the process in it.
struct WorkerSlot {
  std::unique_ptr<Worker> worker;
  std::deque<Portion*> portions;  // that it has yet to finish
  std::uint64_t last_seen = 0;
  double seconds_there = 0;
  std::optional<std::uint64_t> excused;  // where a worker has died once without a casualty
  int fruitless_deaths = 0;
};

class Supervisor {
 public:
  explicit Supervisor(const Job& job)
      : job_(job), slots_(std::min(std::max<std::size_t>(job.worker_count, 1), job.item_count)) {}

  std::size_t run() {
    for (WorkerSlot& slot : slots_)
      slot.worker = std::make_unique<Worker>(job_.perform, casualties_);
    deal();
    job_.meanwhile();
    last_tick_ = Clock::now();
    for (; !portions_.empty(); deal()) {
      listen();
      deliver_waiting();
      watch_the_clock();
    }
    for (const WorkerSlot& slot : slots_) slot.worker->dismiss();
    for (const WorkerSlot& slot : slots_) slot.worker->wait();
    return replacements_;
  }

 private:
  // Portions get smaller towards the end, so that the workers finish together. The last items wait
  // for a free worker, rather than behind one that may be slow.
  void deal() {
    for (std::size_t held = 0; held < portions_in_hand; ++held) {
      for (WorkerSlot& slot : slots_) {
        const std::size_t left = job_.item_count - dealt_;
        const std::size_t share = left / (slots_.size() * portions_in_hand * 2);
        if (left == 0 || waiting_bytes_ > limits::waiting_results) return;
        if (slot.portions.size() != held || (held > 0 && share == 0)) continue;
        const std::size_t end = dealt_ + std::clamp<std::size_t>(share, 1, largest_portion);
        portions_.push_back({dealt_, dealt_, end});
        slot.portions.push_back(&portions_.back());
        slot.worker->order(std::exchange(dealt_, end), end);
      }
    }
  }

  void listen() {
    std::vector<pollfd> sockets;
    sockets.reserve(slots_.size());
    for (const WorkerSlot& slot : slots_) sockets.push_back({slot.worker->descriptor(), POLLIN, 0});
    if (poll(sockets.data(), sockets.size(), tick_milliseconds) <= 0) return;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      if (sockets[i].revents != 0 && !take_reports(slots_[i])) handle_death(slots_[i]);
    }
  }

  bool take_reports(WorkerSlot& slot) {
    if (!slot.worker->receive()) return false;
    while (const std::optional<std::string_view> report = slot.worker->next_report()) {
      Portion& portion = *slot.portions.front();
      if (++portion.next_report == portion.end) slot.portions.pop_front();
      slot.fruitless_deaths = 0;
      if (&portion == &portions_.front() && portion.sizes.empty()) {
        job_.deliver(portion.next_delivery++, *report);
      } else {
        portion.waiting += *report;
        portion.sizes.push_back(report->size());
        waiting_bytes_ += report->size();
      }
    }
    return true;
  }

  void deliver_waiting() {
    for (; !portions_.empty(); portions_.pop_front()) {
      Portion& portion = portions_.front();
      std::string_view reports = portion.waiting;
      for (const std::size_t size : portion.sizes) {
        job_.deliver(portion.next_delivery++, reports.substr(0, size));
        reports.remove_prefix(size);
      }
      waiting_bytes_ -= portion.waiting.size();
      portion.waiting.clear();
      portion.sizes.clear();
      if (portion.next_delivery < portion.end) return;
    }
  }

  void watch_the_clock() {
    const Clock::time_point now = Clock::now();
    const double elapsed =
        std::min(std::chrono::duration<double>(now - std::exchange(last_tick_, now)).count(),
                 longest_tick_seconds);
    for (WorkerSlot& slot : slots_) {
      const Whereabouts place = slot.worker->whereabouts();
      const bool has_moved = std::exchange(slot.last_seen, place.word()) != place.word();
      slot.seconds_there = has_moved || slot.portions.empty() ? 0 : slot.seconds_there + elapsed;
      if (slot.seconds_there <= job_.backstop_seconds(place.stage())) continue;
      slot.worker->kill();
      while (take_reports(slot)) {
      }
      // It may have moved on at the last moment.
      if (slot.worker->whereabouts().word() == place.word()) blame(slot, place, true);
      replace(slot);
    }
  }

  void handle_death(WorkerSlot& slot) {
    // A scheduler that ends a job signals its processes one by one. Give the supervisor's own
    // signal time to arrive, so that no test is blamed and recorded.
    std::this_thread::sleep_for(std::chrono::milliseconds(2 * tick_milliseconds));
    const Whereabouts place = slot.worker->whereabouts();
    // A signal from outside, or another process's need of memory, is no fault of the stage's.
    if (slot.excused == place.word()) {
      blame(slot, place, false);
    } else {
      slot.excused = place.word();
    }
    replace(slot);
  }

  void blame(WorkerSlot& slot, Whereabouts place, bool overran) {
    if (place.stage().phase == Phase::Idle) return;
    std::vector<Casualty>& known = casualties_[place.submission()];
    const auto is_here = [&](const Casualty& casualty) { return casualty.stage == place.stage(); };
    if (std::any_of(known.begin(), known.end(), is_here)) return;
    known.push_back({place.stage(), overran});
    slot.fruitless_deaths = 0;
  }

  void replace(WorkerSlot& slot) {
    if (++slot.fruitless_deaths > most_fruitless_deaths) {
      throw GradeError("the worker processes keep dying before they finish anything");
    }
    ++replacements_;
    slot.worker.reset();
    slot.worker = std::make_unique<Worker>(job_.perform, casualties_);
    slot.seconds_there = 0;
    for (const Portion* portion : slot.portions)
      slot.worker->order(portion->next_report, portion->end);
  }

  const Job& job_;
  std::vector<WorkerSlot> slots_;
  std::deque<Portion> portions_;  // dealt and not yet delivered, in order
  std::size_t dealt_ = 0;
  std::size_t waiting_bytes_ = 0;
  Casualties casualties_;
  Clock::time_point last_tick_;
  std::size_t replacements_ = 0;
};

}  // namespace

std::size_t supervise(const Job& job) { return Supervisor(job).run(); }

}  // namespace pupil
