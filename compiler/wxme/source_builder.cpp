#include "compiler/wxme/source_builder.h"

#include <utility>

#include "compiler/wxme/wxme.h"
#include "runtime/io/escape.h"
#include "runtime/limits.h"
#include "runtime/unicode.h"

namespace pupil::wxme {
namespace {

bool is_delimiter(char byte) {
  return std::string_view(" \t\r\n()[]{}\";").find(byte) != std::string_view::npos;
}

}  // namespace

void SourceBuilder::count(std::size_t bytes) {
  if ((added_bytes_ += bytes) > limits::file_size) {
    throw Damaged("this DrRacket file holds more than " +
                  std::to_string(limits::file_size / limits::mebibyte) + " MiB of text");
  }
}

void SourceBuilder::add_text(std::string_view utf8) {
  if (utf8.empty()) return;
  count(utf8.size());
  std::string& text = source_.text;
  if (std::exchange(after_number_, false) && !is_delimiter(utf8.front())) text += ' ';
  for (std::size_t at = 0; at < utf8.size();) {
    const char byte = utf8[at];
    const bool ends_pair = std::exchange(after_return_, byte == '\r') && byte == '\n';
    if (static_cast<unsigned char>(byte) >= 0x80) {
      append_utf8(text, decode_utf8(utf8, at));
      continue;
    }
    if (!ends_pair) text += byte == '\r' ? '\n' : byte;
    ++at;
  }
}

void SourceBuilder::separate() {
  if (!source_.text.empty() && !is_delimiter(source_.text.back())) source_.text += ' ';
}

void SourceBuilder::add_number(std::string_view digits) {
  separate();
  after_number_ = false;
  add_text(digits);
  after_number_ = true;
}

void SourceBuilder::add_picture(image::Picture picture) {
  source_.embedded.push_back({source_.text.size(), std::move(picture), {}});
  after_number_ = false;
  add_text(Source::placeholder);
}

void SourceBuilder::add_problem(std::string_view problem) {
  count(problem.size());
  source_.embedded.push_back({source_.text.size(), std::nullopt, {}});
  append_printable(source_.embedded.back().problem, problem);
  after_number_ = false;
  add_text(Source::placeholder);
}

void SourceBuilder::go_back(Mark mark) {
  source_.text.resize(mark.text_size);
  source_.embedded.resize(mark.embedded_count);
}

}  // namespace pupil::wxme
