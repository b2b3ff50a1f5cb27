#include "tools/grade/pages/markup.h"

#include <embedded/pupil_grade.h>

#include <algorithm>

#include "runtime/io/escape.h"

namespace pupil {
namespace {

constexpr std::string_view picture_placeholder = "\uFFFC";

std::string_view first_character(std::string_view text) {
  size_t size = 1;
  while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
  return text.substr(0, size);
}

std::string_view strip_class(const TestOutline& test, Status status, Audience audience) {
  if (status == Status::Pass) return "";
  switch (test.hidden && audience == Audience::Student ? Status::Fail : status) {
    case Status::Timeout:
    case Status::Memory: return "limit";
    case Status::Missing: return "missing";
    default: return "fail";
  }
}

}  // namespace

std::string fill_slots(std::string_view pattern, Slots slots) {
  std::string html;
  for (size_t open = 0; (open = pattern.find("{{")) != std::string_view::npos;) {
    const size_t close = pattern.find("}}", open);
    const std::string_view name = pattern.substr(open + 2, close - open - 2);
    html += pattern.substr(0, open);
    for (const auto& [slot, content] : slots) {
      if (slot == name) html += content;
    }
    pattern.remove_prefix(close + 2);
  }
  return html += pattern;
}

std::string whole_page(std::string_view title, std::string_view style, std::string_view body) {
  return fill_slots(embedded::grade_page_html(), {{"title", html_text(title)},
                                                  {"shared_style", embedded::grade_page_css()},
                                                  {"style", style},
                                                  {"body", body}});
}

std::string picture_html(std::string_view url) {
  // Results can come from a file, and a page must never fetch anything.
  if (!url.starts_with("data:image/png;base64,")) return "[picture]";
  return R"(<img class="picture" alt="a picture" src=")" + html_text(url) + "\">";
}

std::string prose_html(std::string_view text) {
  constexpr std::string_view stand_in = "#<image ";
  std::string html;
  for (size_t open = 0; (open = text.find(stand_in)) != std::string_view::npos;) {
    const size_t close = std::min(text.find('>', open), text.size());
    html += html_text(text.substr(0, open)) + "[picture " +
            html_text(text.substr(0, close).substr(open + stand_in.size())) + "]";
    text.remove_prefix(std::min(close + 1, text.size()));
  }
  return html + html_text(text);
}

std::string shown_html(const Shown& shown) {
  if (shown.pictures.empty() && shown.marked.empty()) return prose_html(shown.text);
  std::string html;
  auto picture = shown.pictures.begin();
  auto range = shown.marked.begin();
  bool is_marking = false;
  std::string_view rest = shown.text;
  for (uint32_t index = 0; !rest.empty(); ++index) {
    if (!is_marking && range != shown.marked.end() && index >= range->begin) {
      html += "<mark>";
      is_marking = true;
    }
    const std::string_view character = first_character(rest);
    rest.remove_prefix(character.size());
    if (character == picture_placeholder && picture != shown.pictures.end()) {
      html += picture_html(*picture++);
    } else {
      append_html(html, character);
    }
    if (is_marking && (index + 1 >= range->end || rest.empty())) {
      html += "</mark>";
      is_marking = false;
      ++range;
    }
  }
  for (; picture != shown.pictures.end(); ++picture) html += picture_html(*picture);
  return html;
}

std::string outcome_strip(const SuiteOutline& suite, const SubmissionResult& result,
                          Audience audience) {
  const auto& tests = result.tests;
  std::string segments;
  for (size_t first = 0, last = 0; first < tests.size(); first = last) {
    const std::string_view kind = strip_class(suite.tests[first], tests[first].status, audience);
    while (last < tests.size() &&
           strip_class(suite.tests[last], tests[last].status, audience) == kind)
      ++last;
    if (!kind.empty()) {
      segments += fill_slots(
          R"(<rect class="{{kind}}" x="{{x}}" width="{{width}}" height="1"/>)",
          {{"kind", kind}, {"x", std::to_string(first)}, {"width", std::to_string(last - first)}});
    }
  }
  return fill_slots(
      R"(<svg class="strip" viewBox="0 0 {{tests}} 1" preserveAspectRatio="none" role="img" )"
      R"(aria-label="{{passed}} of {{tests}} tests passed">{{segments}}</svg>)",
      {{"tests", std::to_string(tests.size())},
       {"passed", std::to_string(result.count(Status::Pass))},
       {"segments", segments}});
}

}  // namespace pupil
