#include "tools/steps/text_view.h"

#include "runtime/io/escape.h"
#include "runtime/unicode.h"
#include "tools/steps/segments.h"
#include "vm/trace/layout.h"

namespace pupil {
namespace {

constexpr std::string_view margin = "  ";  // as wide as a bullet and its space
constexpr std::string_view underline = "\x1b[4m";
constexpr std::string_view green = "\x1b[32m";
constexpr std::string_view faint = "\x1b[2m";
constexpr std::string_view plain = "\x1b[0m";

// Ends a line, and puts its row of marks under it if there are any.
void end_line(std::string& out, std::string& row) {
  row.erase(row.find_last_not_of(' ') + 1);
  if (!row.empty()) out.append("\n").append(margin).append(row);
  out += '\n';
  row.clear();
}

}  // namespace

void TextView::begin_trace(bool is_first) {
  out_.write(is_first ? "● Steps ●\n" : "\n● Steps ●\n");
  needs_blank_line_ = true;
}

bool TextView::add_step(const trace::Step& step, bool is_first, std::string_view printed) {
  RichText out;
  if (needs_blank_line_) out.text += '\n';
  if (printed.ends_with('\n')) printed.remove_suffix(1);
  out.text += is_first ? "○ " : "• ";
  append_term(out, trace::lay_out(step, trace::page_width - margin.size()));
  if (!printed.empty()) append_remark(out.text, "printed: ", printed);
  if (!step.note.empty()) append_remark(out.text, "", step.note);
  out_.write_rich(out);

  const Pause pause = after_step_(!step.next.empty());
  needs_blank_line_ = !pause.left_blank_line;
  return pause.goes_on;
}

void TextView::end_trace(const trace::Ending& ending) {
  std::string out = needs_blank_line_ ? "\n" : "";
  if (ending.error) {
    append_printable(out, ending.error->message);
    if (!ending.error->note.empty()) append_printable(out, "\n  " + ending.error->note);
  } else if (!ending.note.empty()) {
    out += ending.note;
  } else {
    return;
  }
  out_.write(out + "\n");
}

void TextView::append_term(RichText& out, const trace::Step& step) const {
  std::string row;
  for (const Segment& segment : segments_of(step)) {
    std::string_view text = segment.text;
    if (text.starts_with('\n')) {
      end_line(out.text, row);
      out.text += margin;
      text.remove_prefix(1);
    }
    const bool is_styled =
        underlining_ == Underlining::Escapes && (segment.is_next || segment.is_changed);
    if (is_styled && segment.is_next) out.text += underline;
    if (is_styled && segment.is_changed) out.text += green;
    const std::size_t begin = out.text.size();
    append_printable(out.text, text);
    if (segment.picture != nullptr)
      out.pictures.push_back({begin, out.text.size(), *segment.picture});
    if (segment.is_next) out.underlined.push_back({begin, out.text.size()});
    if (is_styled) out.text += plain;
    if (underlining_ == Underlining::Rows) {
      row.append(count_code_points(text), segment.is_next ? '~' : ' ');
    }
  }
  end_line(out.text, row);
}

// A remark is a comment, so that a step with its remarks is still a program.
void TextView::append_remark(std::string& out, std::string_view lead,
                             std::string_view remark) const {
  const bool is_styled = underlining_ == Underlining::Escapes;
  for (std::size_t begin = 0; begin <= remark.size();) {
    const std::string_view line = remark.substr(begin, remark.find('\n', begin) - begin);
    out.append(margin).append(is_styled ? faint : "").append("; ").append(lead);
    append_printable(out, line);
    out.append(is_styled ? plain : "").append("\n");
    begin += line.size() + 1;
  }
}

}  // namespace pupil
