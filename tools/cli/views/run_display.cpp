#include "tools/cli/views/run_display.h"

#include "image/files/files.h"

namespace pupil {

RunDisplay::RunDisplay(Console& console, std::string_view title, std::string folder,
                       const std::string& page)
    : console_(console), terminal_(console.out), folder_(std::move(folder)) {
  if (!folder_.empty()) make_folders(folder_);
  if (page.empty()) return;
  page_.emplace(page, title);
  console_.record_report = [this](std::string_view text) { page_->add_report(text); };
}

void RunDisplay::write(std::string_view text) {
  terminal_.write(text);
  if (page_) page_->add_text(text);
}

void RunDisplay::write_rich(const RichText& text) {
  terminal_.write_rich(text);
  if (page_) page_->add_rich_text(text);
  if (folder_.empty()) return;
  for (const RichText::Inset& inset : text.pictures) save(inset.picture, "picture", ++pictures_);
}

void RunDisplay::add(const image::Picture& frame, std::string caption) {
  if (page_) page_->add_frame(frame, std::move(caption));
  if (!folder_.empty()) save(frame, "frame", ++frames_);
}

// One picture that is too large does not cost the user the others.
void RunDisplay::save(const image::Picture& picture, std::string_view kind, std::size_t count) {
  constexpr std::size_t digits = 4;
  std::string number = std::to_string(count);
  number.insert(0, digits - std::min(digits, number.size()), '0');
  const std::string path = folder_ + "/" + std::string(kind) + "-" + number + ".png";
  try {
    image::Unlimited budget;
    write_file_atomically(path, to_png(picture, budget));
  } catch (const image::Error& error) {
    all_saved_ = false;
    console_.report("pupil: " + path + " was not written: " + error.what() + "\n");
  }
}

bool RunDisplay::finish() {
  if (page_) page_->finish();
  return all_saved_;
}

}  // namespace pupil
