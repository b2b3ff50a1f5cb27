#pragma once

#include <optional>
#include <string>

#include "runtime/io/frames.h"
#include "tools/cli/console.h"
#include "tools/cli/views/run_page.h"
#include "tools/cli/views/terminal_pictures.h"

namespace pupil {

// Shows a run's output at the console, and also saves it as `--images` and `--html` ask.
class RunDisplay final : public Output, public Frames {
 public:
  // An empty folder or page is not wanted. Throws OutputError at once if either cannot be made.
  RunDisplay(Console& console, std::string_view title, std::string folder, const std::string& page);
  RunDisplay(const RunDisplay&) = delete;
  RunDisplay& operator=(const RunDisplay&) = delete;
  ~RunDisplay() override { console_.record_report = nullptr; }

  void write(std::string_view text) override;
  void write_rich(const RichText& text) override;
  void add(const image::Picture& frame, std::string caption) override;

  // Null if frames would go nowhere.
  Frames* frames() { return page_ || !folder_.empty() ? this : nullptr; }
  RunPage* page() { return page_ ? &*page_ : nullptr; }
  // False if a picture could not be drawn for the folder, which has been reported.
  bool finish();

 private:
  void save(const image::Picture& picture, std::string_view kind, std::size_t count);

  Console& console_;
  TerminalOutput terminal_;
  std::string folder_;
  std::size_t pictures_ = 0;
  std::size_t frames_ = 0;
  bool all_saved_ = true;
  std::optional<RunPage> page_;
};

}  // namespace pupil
