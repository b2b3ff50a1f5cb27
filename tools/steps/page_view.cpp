#include "tools/steps/page_view.h"

#include <embedded/pupil_steps.h>

#include "image/files/files.h"
#include "runtime/io/escape.h"
#include "tools/output/listing.h"
#include "tools/steps/segments.h"
#include "vm/trace/layout.h"

namespace pupil {
namespace {

constexpr std::string_view traces_slot = "{{traces}}";

// Writes part of steps_page.html with its slots filled in.
void write_frame(Stream& out, std::string_view frame, std::string_view title) {
  std::string filled;
  for (std::size_t open = frame.find("{{"); open != std::string_view::npos;
       open = frame.find("{{")) {
    const std::size_t close = frame.find("}}", open);
    const std::string_view slot = frame.substr(open + 2, close - open - 2);
    filled += frame.substr(0, open);
    if (slot == "title") append_html(filled, title);
    if (slot == "style") filled.append(embedded::steps_page_style()).append(listing_style());
    if (slot == "script") filled += embedded::steps_page_script();
    frame.remove_prefix(close + 2);
  }
  out.write(filled.append(frame));
}

void append_paragraph(std::string& out, std::string_view kind, std::string_view text) {
  if (text.empty()) return;
  out.append("<p class=\"").append(kind).append("\">");
  append_html(out, text);
  out += "</p>";
}

}  // namespace

PageView::PageView(Stream& out, std::string_view title, DefinitionsInUse definitions)
    : out_(out), definitions_(std::move(definitions)) {
  const std::string_view frame = embedded::steps_page_frame();
  write_frame(out_, frame.substr(0, frame.find(traces_slot)), title);
}

void PageView::finish() {
  if (const std::string listings = definitions_.html(); !listings.empty()) {
    out_.write("<aside id=\"definitions\"><h2>Definitions in use</h2>\n" + listings + "</aside>\n");
  }
  const std::string_view frame = embedded::steps_page_frame();
  write_frame(out_, frame.substr(frame.find(traces_slot) + traces_slot.size()), {});
}

void PageView::begin_trace(bool /*is_first*/) { out_.write("<section class=\"trace\"><ol>\n"); }

bool PageView::add_step(const trace::Step& step, bool /*is_first*/, std::string_view printed) {
  definitions_.note_names_in(step.term.text);
  const trace::Step laid = trace::lay_out(step);
  std::string out = "<li><pre>";
  for (const Segment& segment : segments_of(laid)) {
    if (segment.is_changed) out += "<ins>";
    if (segment.is_next) out += "<mark>";
    if (segment.picture != nullptr) {
      append_picture(out, *segment.picture, segment.text);
    } else {
      append_html(out, segment.text);
    }
    if (segment.is_next) out += "</mark>";
    if (segment.is_changed) out += "</ins>";
  }
  out += "</pre>";
  append_paragraph(out, "printed", printed);
  append_paragraph(out, "note", step.note);
  out_.write(out + "</li>\n");
  return true;
}

void PageView::end_trace(const trace::Ending& ending) {
  std::string out = "</ol>";
  if (ending.error) {
    append_paragraph(out, "ending error", ending.error->message);
    append_paragraph(out, "ending", ending.error->note);
  }
  append_paragraph(out, "ending", ending.note);
  out_.write(out + "</section>\n");
}

// A picture stays for many steps. It is drawn once, and the script copies it to the other places.
void PageView::append_picture(std::string& out, const image::Picture& picture,
                              std::string_view stand_in) {
  const auto [entry, is_new] = drawn_.try_emplace(picture.node(), Drawn{picture, drawn_.size()});
  out.append(is_new ? "<span id=\"" : "<span data-copy=\"");
  out.append("picture-").append(std::to_string(entry->second.number)).append("\">");
  if (is_new) {
    out += image::to_html(picture);
  } else {
    append_html(out, stand_in);
  }
  out += "</span>";
}

}  // namespace pupil
