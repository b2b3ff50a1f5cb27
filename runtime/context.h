#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "image/resources.h"
#include "runtime/error.h"
#include "runtime/heap/heap.h"
#include "runtime/language/language.h"
#include "runtime/limits.h"
#include "runtime/print/rich_text.h"
#include "runtime/values/symbol_table.h"
#include "runtime/values/type_table.h"

namespace pupil {

class Frames;

// All that a built-in may touch: the part of a Machine that knows nothing of bytecode.
class Context : public Resources {
 public:
  // Small state of the program that lies outside the heap. A checkpoint saves it.
  struct State {
    std::uint64_t random = 0;  // the generator's state; any number is a valid seed
    std::uint64_t checks_passed = 0;
    std::uint64_t checks_failed = 0;
    bool explained_big_bang = false;
    bool has_ports = false;         // the program has made a port, so its output may be redirected
    bool has_aborted = false;       // to the prompt of a top-level form
    Value extents = Value::null();  // see runtime/control/extents.h
    Value parameters = Value::null();     // pairs of a built-in parameter and its outermost value
    Value raised = Value::null();         // what a handler was last given
    Value written_files = Value::null();  // pairs of a name and its contents, both as bytes
    Value events =
        Value::boolean(false);  // the list that waits for a world, if one is to be played
    Value last_played = Value::boolean(false);  // the final world of the last one, and its picture
  };

  virtual ~Context() = default;

  Heap heap;
  SymbolTable symbols{heap};
  TypeTable types{heap};
  State state;
  Language language = standard_language;  // of the program: how values and errors are worded
  // The keywords of a call and their values, in turn, from its start until its callee takes them.
  Value keywords = Value::null();
  // Gives the next line of standard input, with its ending, or nothing at the end. If this is not
  // set, as in grading, the input is empty.
  std::function<std::string()> read_input;

  Frames* frames = nullptr;  // null if nobody looks at them

  // Spends fuel: about one unit for each list cell, few limbs or few characters. Charge before or
  // during the work, never after it, since this is also where an interruption takes effect.
  void charge(std::uint64_t work) final {
    if (work >= static_cast<std::uint64_t>(slice_)) [[unlikely]] {
      charge_beyond_slice(work);
      return;
    }
    slice_ -= static_cast<std::int64_t>(work);
  }
  void require_memory(std::uint64_t bytes) final { heap.require(bytes); }

  void set_fuel(std::uint64_t fuel);
  std::uint64_t fuel() const { return fuel_; }
  std::uint64_t fuel_used() const;

  // The program's output, charged to its fuel and counted against the cap.
  void write(std::string_view text);
  void write(const RichText& text);
  // What is not part of the output: a failed check, a warning.
  void write_notice(std::string_view text);
  // Null discards. Also starts the count afresh.
  void set_output(Output* output, std::uint64_t cap = limits::unlimited);
  void set_notices(Output* notices) { notices_ = notices; }

  // Makes the running program stop with an error soon. A signal handler may call it.
  void interrupt() { interrupted_.store(true, std::memory_order_relaxed); }
  void clear_interrupt() { interrupted_.store(false, std::memory_order_relaxed); }

  // A file that a loaded program holds, or has in its folder. See DataFiles.
  virtual std::optional<std::string> read_data(const std::string& /*name*/) { return std::nullopt; }

  // Gives an error the file and position of the call in progress.
  virtual void locate(Error& /*error*/) const {}

 protected:
  // Fuel is handed out in slices, so that the interpreter has a single counter to test, and still
  // looks up now and then. Between instructions the slice is at least 1; a unit that takes it to 0
  // is the first of the next slice.
  std::int64_t slice_ = 1;

  void charge_beyond_slice(std::uint64_t work);
  virtual void note_spent_slice() {}

 private:
  void count_output(std::size_t bytes);

  std::uint64_t fuel_ = limits::unlimited;
  std::uint64_t reserve_ = limits::unlimited;  // fuel not yet in a slice
  Output* output_ = nullptr;
  Output* notices_ = nullptr;
  std::uint64_t output_cap_ = limits::unlimited;
  std::uint64_t output_bytes_ = 0;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace pupil
