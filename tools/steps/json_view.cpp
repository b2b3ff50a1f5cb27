#include "tools/steps/json_view.h"

#include "runtime/io/escape.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

void append_code_point_ranges(std::string& out, std::string_view text,
                              const std::vector<trace::Range>& ranges) {
  std::size_t bytes = 0;
  std::size_t code_points = 0;
  const auto advance_to = [&](std::size_t offset) {
    code_points += count_code_points(text.substr(bytes, offset - bytes));
    bytes = offset;
    return std::to_string(code_points);
  };
  out += '[';
  for (const trace::Range& range : ranges) {
    out.append(&range == ranges.data() ? "[" : ", [").append(advance_to(range.begin));
    out.append(", ").append(advance_to(range.end)).append("]");
  }
  out += ']';
}

void append_unless_empty(std::string& out, std::string_view key, std::string_view value) {
  if (value.empty()) return;
  out.append(", \"").append(key).append("\": ");
  append_json(out, value);
}

}  // namespace

void JsonView::begin_trace(bool /*is_first*/) { out_.write(R"({"steps": [)"); }

bool JsonView::add_step(const trace::Step& step, bool is_first, std::string_view printed) {
  std::string out = is_first ? R"({"text": )" : R"(, {"text": )";
  append_json(out, step.term.text);
  out += R"(, "next": )";
  append_code_point_ranges(out, step.term.text, step.next);
  append_unless_empty(out, "printed", printed);
  append_unless_empty(out, "note", step.note);
  out_.write(out + "}");
  out_.flush();
  return true;
}

void JsonView::end_trace(const trace::Ending& ending) {
  std::string out = R"(], "error": )";
  if (ending.error) {
    append_json(out, ending.error->message);
  } else {
    out += "null";
  }
  out.append(R"(, "complete": )").append(ending.is_complete() ? "true" : "false");
  append_unless_empty(out, "note", ending.note);
  out_.write(out + "}\n");
}

}  // namespace pupil
