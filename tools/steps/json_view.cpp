#include "tools/steps/json_view.h"

#include "runtime/unicode.h"
#include "tools/output/json_writer.h"

namespace pupil {
namespace {

void write_code_point_ranges(JsonWriter& json, std::string_view text,
                             const std::vector<trace::Range>& ranges) {
  std::size_t bytes = 0;
  std::size_t code_points = 0;
  const auto write_offset = [&](std::size_t offset) {
    code_points += count_code_points(text.substr(bytes, offset - bytes));
    bytes = offset;
    json.number(code_points);
  };
  json.open('[');
  for (const trace::Range& range : ranges) {
    json.open('[');
    write_offset(range.begin);
    write_offset(range.end);
    json.close(']');
  }
  json.close(']');
}

void write_unless_empty(JsonWriter& json, std::string_view key, std::string_view value) {
  if (!value.empty()) json.key(key).text(value);
}

}  // namespace

void JsonView::begin_trace(bool /*is_first*/) {
  std::string out;
  JsonWriter(out, /*with_spaces=*/true).open('{').key("steps").open('[');
  out_.write(out);
}

bool JsonView::add_step(const trace::Step& step, bool is_first, std::string_view printed) {
  std::string out = is_first ? "" : ", ";
  JsonWriter json(out, /*with_spaces=*/true);
  json.open('{').key("text").text(step.term.text);
  write_code_point_ranges(json.key("next"), step.term.text, step.next);
  write_unless_empty(json, "printed", printed);
  write_unless_empty(json, "note", step.note);
  json.close('}');
  out_.write(out);
  out_.flush();
  return true;
}

void JsonView::end_trace(const trace::Ending& ending) {
  std::string out;
  JsonWriter json(out, /*with_spaces=*/true);
  json.close(']').key("error");
  if (ending.error) {
    json.text(ending.error->message);
  } else {
    json.literal("null");
  }
  json.key("complete").literal(ending.is_complete() ? "true" : "false");
  write_unless_empty(json, "note", ending.note);
  json.close('}');
  out_.write(out + "\n");
}

}  // namespace pupil
