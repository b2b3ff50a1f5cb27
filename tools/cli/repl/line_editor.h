#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

struct editline;
struct history;

namespace pupil {

// Reads lines from a terminal through libedit, with editing, history and completion.
class LineEditor {
 public:
  using Names = std::function<std::vector<std::string>()>;

  enum class Event : std::uint8_t { Line, Cancelled, End };

  // Tab completes to what `names` gives. The history is kept in ~/.pupil_history.
  explicit LineEditor(Names names);

  // Appends a line, with its line feed. Ctrl-C cancels, if SIGINT has a handler.
  Event read_line(std::string prompt, std::string& text);
  void remember(std::string entry);

 private:
  static LineEditor& owner_of(editline* editor);
  unsigned char complete();

  Names names_;
  std::string prompt_;
  std::string history_path_;
  std::unique_ptr<history, void (*)(history*)> history_;
  std::unique_ptr<editline, void (*)(editline*)> editor_;
};

}  // namespace pupil
