#include "tools/grade/pages/student_page.h"

#include <embedded/pupil_grade.h>

#include <algorithm>
#include <cctype>

#include "runtime/io/escape.h"
#include "tools/grade/fingerprint.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/pages/markup.h"
#include "tools/grade/pages/work_listing.h"

namespace pupil {
namespace {

std::string_view describe_status(Status status) {
  switch (status) {
    case Status::Pass: return "passed";
    case Status::Fail: return "failed";
    case Status::Error: return "error";
    case Status::Timeout: return "ran too long";
    case Status::Memory: return "out of memory";
    case Status::Missing: return "missing";
  }
  return "";
}

std::string fact(std::string_view label, std::string_view html, std::string_view kind = "code") {
  if (html.empty()) return "";
  return fill_slots("<dt>{{label}}</dt><dd class=\"{{kind}}\"><pre>{{html}}</pre></dd>\n",
                    {{"label", label}, {"kind", kind}, {"html", html}});
}

std::string facts(const std::string& html) {
  return html.empty() ? "" : "<dl class=\"facts\">\n" + html + "</dl>\n";
}

std::string source_fact(const Problem& place, WorkListing& work) {
  const std::string_view line = place.source;
  const std::string_view code = line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
  return code.empty() ? "" : fact(work.link_to(place), html_text(code));
}

std::string message_html(std::string_view message) {
  if (message.empty()) return "";
  return "<p class=\"message\">" + prose_html(message) + "</p>\n";
}

std::string problem_cards(const std::vector<Problem>& problems, WorkListing& work) {
  std::string html;
  for (const Problem& problem : problems) {
    const std::string source = source_fact(problem, work);
    html += "<article class=\"card\">\n" +
            message_html(source.empty() ? describe_problem(problem) : problem.message) +
            facts(source) + "</article>\n";
  }
  return html;
}

std::string steps_html(const Feedback& feedback) {
  constexpr size_t most_unfolded = 12;
  if (feedback.steps.size() < 2) return "";
  std::string items;
  for (const Shown& step : feedback.steps)
    items += "<li><pre>" + shown_html(step) + "</pre></li>\n";
  return fill_slots(
      "<details{{open}}><summary>{{summary}}</summary>\n<ol class=\"steps\">\n{{items}}</ol>"
      "</details>\n",
      {{"open", feedback.steps.size() <= most_unfolded ? " open" : ""},
       {"summary", (feedback.steps_complete ? "How your code got there, in " : "The first ") +
                       counted(feedback.steps.size(), "step")},
       {"items", items}});
}

// What a message says beyond the call and the two values, which have rows of their own.
std::string_view news_in(std::string_view message, const Feedback& feedback) {
  const std::string_view call = feedback.call.text;
  const std::string_view expression = call.substr(0, call.find("\nwith "));
  const std::string_view inputs = call.substr(std::min(expression.size() + 1, call.size()));
  const std::string opening =
      std::string(expression) + (inputs.empty() ? "" : " ") + std::string(inputs) + ": ";
  if (!call.empty() && message.starts_with(opening)) message.remove_prefix(opening.size());

  constexpr std::string_view turn = ", but expected ";
  const size_t received = message.find("received ");
  const size_t expected = message.find(turn);
  if (feedback.actual.empty() || feedback.expected.empty() || received > expected ||
      expected == std::string_view::npos ||
      (received > 0 && !message.substr(0, received).ends_with(": "))) {
    return message;
  }
  std::string_view rest = message.substr(expected + turn.size());
  if (rest.starts_with(feedback.expected.text)) {
    rest.remove_prefix(feedback.expected.text.size());
  } else {
    rest.remove_prefix(std::min(rest.find_first_of(";\n"), rest.size()));
  }
  return rest.substr(std::min(rest.find_first_not_of(";:, \n"), rest.size()));
}

std::string explanation_html(const TestOutline& test, const TestResult& result, WorkListing& work) {
  const Feedback none;
  const Feedback& feedback = result.feedback ? *result.feedback : none;
  const std::string call = feedback.call.empty() ? fact("Test", prose_html(test.source))
                                                 : fact("Call", shown_html(feedback.call));
  return message_html(news_in(result.message, feedback)) + message_html(feedback.place.message) +
         facts(call + fact("Expected", shown_html(feedback.expected), "expected") +
               fact("Actual", shown_html(feedback.actual), "actual") +
               fact("Difference", shown_html(feedback.difference)) +
               source_fact(feedback.place, work)) +
         (test.hint.empty() ? ""
                            : "<p class=\"hint\"><b>Hint:</b> " + html_text(test.hint) + "</p>\n") +
         steps_html(feedback);
}

std::string failed_test(const TestOutline& test, const TestResult& result, std::string_view name,
                        WorkListing& work) {
  const Status status = test.hidden ? Status::Fail : result.status;
  return fill_slots(
      "<article class=\"card\">\n<div class=\"heading\"><h3>{{name}}</h3>"
      "<span class=\"tag {{status}}\">{{verdict}}</span><span class=\"points\">{{got}} / "
      "{{most}}</span>"
      "</div>\n{{explanation}}</article>\n",
      {{"name", name},
       {"status", status_name(status)},
       {"verdict", describe_status(status)},
       {"got", earned(test, result).to_rounded()},
       {"most", test.points.to_rounded()},
       {"explanation", test.hidden ? "" : explanation_html(test, result, work)}});
}

std::string passed_test(const TestOutline& test, const TestResult& result, std::string_view name) {
  return fill_slots("<li>{{name}}<span class=\"points\">{{got}} / {{most}}</span></li>\n",
                    {{"name", name},
                     {"got", earned(test, result).to_rounded()},
                     {"most", test.points.to_rounded()}});
}

std::string section(std::string_view heading, const std::string& html) {
  return html.empty() ? "" : "<h2>" + html_text(heading) + "</h2>\n" + html;
}

std::string test_sections(const SuiteOutline& suite, const SubmissionResult& result,
                          WorkListing& work) {
  std::string failed;
  std::string passed;
  size_t hidden = 0;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const std::string name =
        test.hidden ? "Hidden test " + std::to_string(++hidden) : html_text(test.name);
    if (result.tests[index].status == Status::Pass) {
      passed += passed_test(test, result.tests[index], name);
    } else {
      failed += failed_test(test, result.tests[index], name, work);
    }
  }
  return section("Tests that did not pass", failed) +
         section("Tests that passed",
                 passed.empty() ? "" : "<ul class=\"card passed\">\n" + passed + "</ul>\n");
}

std::string amendments_section(const SuiteOutline& suite, const SubmissionResult& result) {
  const std::string text = describe_amendments(suite, result, Audience::Student, "\n");
  return section("Changes to your mark",
                 text.empty() ? "" : "<div class=\"card\">" + message_html(text) + "</div>\n");
}

std::string own_section(const OwnAssertions& own, WorkListing& work) {
  if (own.held + own.failed == 0) return "";
  return section("Your own assertions", "<p class=\"card\">" + std::to_string(own.held) +
                                            " held and " + std::to_string(own.failed) +
                                            " failed. They earn no points by themselves.</p>\n" +
                                            problem_cards(own.failures, work));
}

std::string details(const SubmissionResult& result) {
  const size_t passed = result.count(Status::Pass);
  std::string text = result.name.empty() ? "" : result.id + " · ";
  if (!result.file.empty()) text += result.file + " · ";
  return text + std::to_string(passed) + " of " + counted(result.tests.size(), "test") + " passed";
}

// Spells each byte that `is_safe` refuses as `escape` and two hexadecimal digits.
std::string with_escapes(std::string_view text, char escape, bool (*is_safe)(unsigned char)) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string out;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (is_safe(byte)) {
      out += character;
    } else {
      out += {escape, digits[byte / 16], digits[byte % 16]};
    }
  }
  return out;
}

}  // namespace

std::string student_page(const SuiteOutline& suite, const SubmissionResult& result) {
  const std::string& student = result.name.empty() ? result.id : result.name;
  // With nothing to grade, every test would only repeat the problem.
  WorkListing work(result);
  std::string sections =
      (result.review.is_needed() ? "<p class=\"card\">" + html_text(review_notice) + "</p>\n"
                                 : "") +
      amendments_section(suite, result) +
      section("Problems", problem_cards(result.problems, work)) +
      (result.was_graded() || result.problems.empty() ? test_sections(suite, result, work) : "") +
      own_section(result.own, work);
  sections += section("Your work", work.html());
  const std::string body = fill_slots(embedded::grade_student_html(),
                                      {{"title", html_text(title_of(suite))},
                                       {"student", html_text(student)},
                                       {"details", html_text(details(result))},
                                       {"score", score(suite, result).to_rounded()},
                                       {"most", max_score(suite).to_rounded()},
                                       {"strip", outcome_strip(suite, result, Audience::Student)},
                                       {"sections", sections}});
  return whole_page(student + ": " + std::string(title_of(suite)),
                    std::string(embedded::grade_student_css()).append(listing_style()), body);
}

std::string student_page_name(std::string_view id) {
  constexpr size_t longest_stem = 200;
  // The pages may be copied to Windows, which forbids more characters than Linux does.
  const std::string stem = with_escapes(id, '~', [](unsigned char byte) {
    return byte >= ' ' && std::string_view(R"(~/\:*?"<>|)").find(static_cast<char>(byte)) ==
                              std::string_view::npos;
  });
  if (stem.size() <= longest_stem) return stem + ".html";
  return clipped(stem, longest_stem) + std::to_string(Fingerprint().add(id).value()) + ".html";
}

std::string student_page_link(std::string_view id) {
  return std::string(student_page_folder) + "/" +
         with_escapes(student_page_name(id), '%', [](unsigned char byte) {
           return (byte < 0x80 && std::isalnum(byte) != 0) || byte == '.' || byte == '-' ||
                  byte == '_';
         });
}

}  // namespace pupil
