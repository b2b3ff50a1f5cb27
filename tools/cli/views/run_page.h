#pragma once

#include <set>
#include <string>

#include "runtime/print/rich_text.h"
#include "tools/cli/views/film.h"
#include "tools/design/coverage.h"
#include "tools/output/atomic_file.h"

namespace pupil {

// One self-contained page of all that a run printed. The file appears only when it is finished.
class RunPage {
 public:
  RunPage(const std::string& path, std::string_view title);

  void add_text(std::string_view text);
  void add_rich_text(const RichText& text);
  // An error or a warning, as it was written for the terminal.
  void add_report(std::string_view text);
  // Both pictures of a failed assertion, and where they differ.
  void add_comparison(const image::Picture& actual, const image::Picture& expected);
  // A picture of a world. They all come at the end of the page.
  void add_frame(const image::Picture& picture, std::string caption) {
    film_.add(picture, std::move(caption));
  }

  // Shows the source beside the output, and colours what `coverage` did not reach, if there is one.
  void show_source(const std::deque<Source>& sources, const Coverage* coverage);

  void finish();

 private:
  void add_figure(std::string_view caption, const image::Picture& picture);

  AtomicFile file_;
  Film film_;
  std::string file_name_;
  std::set<std::uint32_t> linked_lines_;
  std::string source_html_;
};

}  // namespace pupil
