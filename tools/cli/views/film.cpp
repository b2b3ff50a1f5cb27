#include "tools/cli/views/film.h"

#include <embedded/pupil_cli.h>

#include "image/files/files.h"
#include "runtime/io/escape.h"
#include "runtime/limits.h"

namespace pupil {

void Film::add(const image::Picture& picture, std::string caption) {
  if (kept_.size() == limits::page_frames) {
    for (std::size_t i = 1; i < kept_.size() / 2; ++i) kept_[i] = std::move(kept_[2 * i]);
    kept_.resize(kept_.size() / 2);
    stride_ *= 2;
  }
  last_ = Frame{picture, std::move(caption)};
  if (count_++ % stride_ == 0) kept_.push_back(*std::exchange(last_, std::nullopt));
}

void Film::write_to(AtomicFile& page) {
  if (last_) kept_.push_back(*std::exchange(last_, std::nullopt));
  if (kept_.empty()) return;
  page.write("<section class=\"film\">\n");
  page.write(embedded::film_controls());
  if (stride_ > 1) {
    page.write("<p class=\"note\">One frame in " + std::to_string(stride_) + " is shown, of " +
               std::to_string(count_) + ".</p>\n");
  }
  for (const Frame& frame : kept_) {
    std::string figure =
        &frame == &kept_.back() ? "<figure><figcaption>" : "<figure hidden><figcaption>";
    append_html(figure, frame.caption);
    page.write(figure + "</figcaption>" + image::to_html(frame.picture) + "</figure>\n");
  }
  page.write("</section>\n<script>\n");
  page.write(embedded::film_script());
  page.write("</script>\n");
}

}  // namespace pupil
