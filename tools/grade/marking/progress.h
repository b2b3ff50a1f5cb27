// How marking tells its supervisor what it is doing, and learns what stopped an earlier attempt.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <span>
#include <vector>

namespace pupil {

enum class Phase : std::uint8_t {
  Idle,
  Reading,
  Compiling,
  Loading,    // the index is 0 for linking, and otherwise the number of a top-level form
  Preparing,  // the same for the suite, with the reference
  Testing,    // the index is the test's
  Explaining,
  Reporting,
};
inline constexpr std::size_t phase_count = 8;

struct Stage {
  Phase phase = Phase::Idle;
  std::uint32_t index = 0;

  friend bool operator==(const Stage&, const Stage&) = default;
};

// A stage that ended a worker, and that the next attempt must go around.
struct Casualty {
  Stage stage;
  bool overran = false;  // otherwise the worker died
};

// A submission's number and its stage, as one word that another process can read at any moment.
class Whereabouts {
 public:
  explicit Whereabouts(std::uint64_t word = 0) : word_(word) {}
  Whereabouts(std::size_t submission, Stage stage)
      : word_(std::uint64_t{submission} << 32 | std::uint64_t{stage.index} << phase_bits |
              static_cast<std::uint64_t>(stage.phase)) {}

  std::uint64_t word() const { return word_; }
  std::size_t submission() const { return word_ >> 32; }
  Stage stage() const {
    return {static_cast<Phase>(word_ % phase_count),
            static_cast<std::uint32_t>(word_) >> phase_bits};
  }

 private:
  static constexpr int phase_bits = 3;
  static_assert(phase_count == 1 << phase_bits);

  std::uint64_t word_;
};

class Progress {
 public:
  // `shared_word` receives the word of each new Whereabouts.
  explicit Progress(std::atomic<std::uint64_t>& shared_word) : shared_word_(shared_word) {}

  void begin(std::size_t submission, std::span<const Casualty> casualties) {
    submission_ = submission;
    casualties_ = casualties;
  }

  std::span<const Casualty> casualties() const { return casualties_; }

  // Gives the casualty of this stage if it has had one, and the caller must then skip it.
  const Casualty* enter(Stage stage) {
    if (!nanoseconds_.empty()) [[unlikely]] {
      start_timing(stage);
    }
    shared_word_.store(Whereabouts(submission_, stage).word(), std::memory_order_relaxed);
    for (const Casualty& casualty : casualties_) {
      if (casualty.stage == stage) return &casualty;
    }
    return nullptr;
  }

  // From now on the time of each stage is added to nanoseconds(), which has an entry for each phase
  // and then one for each test. Without this, marking reads no clock.
  void keep_time(std::size_t test_count) { nanoseconds_.resize(phase_count + test_count); }
  std::span<std::uint64_t> nanoseconds() { return nanoseconds_; }

 private:
  void start_timing(Stage stage) {
    const auto now = std::chrono::steady_clock::now();
    const auto spent = static_cast<std::uint64_t>(std::chrono::nanoseconds(now - since_).count());
    if (timed_.phase != Phase::Idle) nanoseconds_[static_cast<std::size_t>(timed_.phase)] += spent;
    if (timed_.phase == Phase::Testing) nanoseconds_[phase_count + timed_.index] += spent;
    timed_ = stage;
    since_ = now;
  }

  std::atomic<std::uint64_t>& shared_word_;
  std::size_t submission_ = 0;
  std::span<const Casualty> casualties_;
  std::vector<std::uint64_t> nanoseconds_;
  Stage timed_;
  std::chrono::steady_clock::time_point since_;
};

}  // namespace pupil
