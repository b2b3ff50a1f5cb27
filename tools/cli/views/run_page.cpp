#include "tools/cli/views/run_page.h"

#include <embedded/pupil_cli.h>

#include <charconv>

#include "compiler/source/disk_files.h"
#include "image/compare.h"
#include "image/files/files.h"
#include "runtime/io/escape.h"
#include "tools/output/listing.h"

namespace pupil {

namespace {

std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t escape = 0; (escape = text.find("\x1B[")) != std::string_view::npos;) {
    plain += text.substr(0, escape);
    text.remove_prefix(std::min(text.find('m', escape), text.size() - 1) + 1);
  }
  return plain += text;
}

}  // namespace

RunPage::RunPage(const std::string& path, std::string_view title)
    : file_(path), file_name_(file_name_of(std::string(title))) {
  file_.write(
      "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
  file_.write(html_text(title));
  file_.write("</title>\n<style>\n");
  file_.write(embedded::run_page_style());
  file_.write(listing_style());
  file_.write("</style>\n<h1>");
  file_.write(html_text(title));
  file_.write("</h1>\n<div class=\"sides\"><main>");
}

// A place such as "a1.rkt:12" or "a1.rkt, line 12" becomes a link to its line.
void RunPage::add_text(std::string_view text) {
  for (std::size_t place = 0; (place = text.find(file_name_)) != std::string_view::npos;) {
    std::uint32_t line = 0;
    const std::string_view after = text.substr(place + file_name_.size());
    const std::size_t gap = after.starts_with(':') ? 1 : after.starts_with(", line ") ? 7 : 0;
    const char* end =
        gap == 0 ? after.data()
                 : std::from_chars(after.data() + gap, after.data() + after.size(), line).ptr;
    const auto size = static_cast<std::size_t>(end - text.data());
    const std::string label = html_text(text.substr(place, size - place));
    file_.write(html_text(text.substr(0, place)));
    file_.write(line == 0 ? label : "<a href=\"#" + line_anchor(0, line) + "\">" + label + "</a>");
    linked_lines_.insert(line);
    text.remove_prefix(size);
  }
  file_.write(html_text(text));
}

void RunPage::show_source(const std::deque<Source>& sources, const Coverage* coverage) {
  for (std::size_t file = 0; file < sources.size(); ++file) {
    Listing listing = listing_of(sources[file]);
    listing.file = file;
    if (file == 0) listing.noted_lines = linked_lines_;
    if (coverage != nullptr) {
      for (const Coverage::Unreached& each : coverage->unreached) {
        if (each.position.file == file) listing.unreached.emplace_back(each.begin, each.end);
      }
    }
    if (file > 0) source_html_ += "<h2>" + html_text(sources[file].name) + "</h2>\n";
    source_html_ += listing_html(listing);
  }
}

void RunPage::add_rich_text(const RichText& text) {
  const std::string_view all = text.text;
  std::size_t written = 0;
  auto inset = text.pictures.begin();
  const auto add_up_to = [&](std::size_t end) {
    for (; inset != text.pictures.end() && inset->end <= end; ++inset) {
      add_text(all.substr(written, inset->begin - written));
      file_.write(image::to_html(inset->picture));
      written = inset->end;
    }
    add_text(all.substr(written, end - written));
    written = end;
  };
  for (const RichText::Range range : text.underlined) {
    add_up_to(range.begin);
    file_.write("<u>");
    add_up_to(range.end);
    file_.write("</u>");
  }
  add_up_to(all.size());
}

void RunPage::add_report(std::string_view text) {
  file_.write("<div class=\"report\">");
  add_text(without_colours(text));
  file_.write("</div>");
}

void RunPage::add_comparison(const image::Picture& actual, const image::Picture& expected) {
  file_.write("<div class=\"comparison\">");
  add_figure("Actual, " + actual.size_text(), actual);
  add_figure("Expected, " + expected.size_text(), expected);
  try {
    image::Unlimited budget;
    add_figure("Difference, in red", difference_picture(actual, expected, budget));
  } catch (const image::Error& error) {
    add_text(std::string("The difference is not shown: ") + error.what());
  }
  file_.write("</div>");
}

void RunPage::add_figure(std::string_view caption, const image::Picture& picture) {
  // Single pixels matter here, so a small picture is magnified.
  constexpr double small = 64;
  const bool magnify = picture.width() <= small && picture.height() <= small;
  file_.write(magnify ? "<figure class=\"magnified\"><figcaption>" : "<figure><figcaption>");
  add_text(caption);
  file_.write("</figcaption>" + image::to_html(picture) + "</figure>");
}

void RunPage::finish() {
  file_.write("</main>\n");
  if (!source_html_.empty()) file_.write("<section id=\"source\">" + source_html_ + "</section>\n");
  file_.write("</div>\n");
  film_.write_to(file_);
  file_.write("</html>\n");
  file_.commit();
}

}  // namespace pupil
