#pragma once

#include <sys/types.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/io/descriptor.h"
#include "tools/grade/marking/progress.h"

namespace pupil {

// Runs in a worker: does the item with this number, and appends its report.
using Perform = std::function<void(std::size_t item, Progress& progress, std::string& report)>;

// The stages that each item must go around.
using Casualties = std::map<std::size_t, std::vector<Casualty>>;

// The supervisor's end of one worker process. Orders go down a socket as ranges of items, and a
// report comes back for each item, many to a write.
class Worker {
 public:
  // Forks. The child sees both arguments as they are now. Throws GradeError.
  Worker(const Perform& perform, const Casualties& casualties);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { kill(); }

  // If the process has died this does nothing, and receive() will tell.
  void order(std::size_t begin, std::size_t end) const;

  // Readable when receive() would not wait.
  int descriptor() const { return socket_.get(); }
  // Takes in what has arrived. False once the process has ended and all that it sent is in.
  bool receive();
  // The next report that has arrived whole, valid until receive().
  std::optional<std::string_view> next_report();

  // What the process is doing, or was doing when it ended.
  Whereabouts whereabouts() const {
    return Whereabouts(shared_word_->load(std::memory_order_relaxed));
  }

  // Lets an idle process end by itself; wait() then waits for that.
  void dismiss() const;
  void wait();
  void kill();

 private:
  struct Unmap {
    void operator()(std::atomic<std::uint64_t>* shared_word) const;
  };

  std::unique_ptr<std::atomic<std::uint64_t>, Unmap> shared_word_;  // shared with the process
  Descriptor socket_;
  pid_t process_ = 0;
  std::vector<char> inbox_;
  std::size_t inbox_begin_ = 0;
  std::size_t inbox_end_ = 0;
};

}  // namespace pupil
