#include "tools/grade/pages/class_page.h"

#include <embedded/pupil_grade.h>

#include <algorithm>
#include <cmath>

#include "runtime/io/escape.h"
#include "tools/grade/formats/tally.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/pages/markup.h"
#include "tools/grade/pages/student_page.h"
#include "tools/grade/pages/wrong_answers.h"

namespace pupil {
namespace {

constexpr size_t longest_cell = 240;

std::string percent(size_t part, size_t whole) {
  return rounded_decimal(whole == 0 ? 0
                                    : 100 * static_cast<double>(part) / static_cast<double>(whole));
}

// A round width that divides the scores into at most 20 bars.
double bar_width(const Tally& tally, double most) {
  constexpr double most_bars = 20;
  const auto is_whole = [](const auto& entry) { return entry.first == std::floor(entry.first); };
  const bool all_whole = std::all_of(tally.scores().begin(), tally.scores().end(), is_whole);
  for (double scale = all_whole ? 1 : 0.1;; scale *= 10) {
    for (const double step : {1, 2, 5}) {
      if (most <= step * scale * most_bars) return step * scale;
    }
  }
}

std::string histogram(const Tally& tally, double most) {
  const double width = bar_width(tally, most);
  // The nudge keeps 0.3 out of the bar below it.
  const auto bar_of = [&](double score) { return static_cast<size_t>(score / width + 1e-9); };
  std::vector<size_t> bars(bar_of(most) + 1);
  for (const auto& [score, count] : tally.scores()) {
    bars[bar_of(std::min(score, most))] += count;  // An adjustment may go above it.
  }
  const size_t tallest = *std::max_element(bars.begin(), bars.end());
  std::string html;
  for (size_t bar = 0; bar < bars.size(); ++bar) {
    const std::string least = rounded_decimal(static_cast<double>(bar) * width);
    html +=
        fill_slots(R"(<li style="--share:{{share}}%" title="{{title}}"><i></i><b>{{count}}</b>)"
                   "<span>{{label}}</span></li>\n",
                   {{"share", percent(bars[bar], tallest)},
                    {"title", counted(bars[bar], "submission") + " from " + least + " to below " +
                                  rounded_decimal(static_cast<double>(bar + 1) * width)},
                    {"count", bars[bar] > 0 ? std::to_string(bars[bar]) : ""},
                    {"label", bars.size() <= 13 || bar % 2 == 0 ? least : ""}});
  }
  return html;
}

std::string test_name_html(const TestOutline& test) {
  return prose_html(clipped(test.name, longest_cell)) +
         (test.hidden ? R"( <span class="tag">hidden</span>)" : "");
}

std::string test_rows(const SuiteOutline& suite, const Tally& tally) {
  std::string html;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    html +=
        fill_slots(R"(<tr><td class="number quiet">{{number}}</td><td>{{name}}</td>)"
                   R"(<td class="number" data-order="{{points}}">{{points}}</td>)"
                   R"(<td class="rate" data-order="{{passes}}" title="{{passes}} of {{size}}">)"
                   "<i style=\"--share:{{percent}}%\"></i><span>{{percent}}%</span></td></tr>\n",
                   {{"number", std::to_string(index + 1)},
                    {"name", test_name_html(suite.tests[index])},
                    {"points", suite.tests[index].points.to_rounded()},
                    {"passes", std::to_string(tally.passes(index))},
                    {"size", std::to_string(tally.size())},
                    {"percent", std::to_string(tally.percent_of_class(tally.passes(index)))}});
  }
  return html;
}

std::string link_to(std::string_view id) {
  return "<a href=\"" + student_page_link(id) + "\">" + html_text(id) + "</a>";
}

std::string answer_html(const WrongAnswers::Answer& answer) {
  if (answer.call.empty() || answer.actual.empty() || answer.expected.empty()) {
    return fill_slots(
        R"(<span class="tag {{status}}">{{status}}</span> {{message}})",
        {{"status", status_name(answer.status)}, {"message", prose_html(answer.message)}});
  }
  return fill_slots(
      R"(<code>{{call}}</code> <span class="quiet">gave</span> <code>{{actual}}</code> )"
      R"(<span class="quiet">instead of</span> <code>{{expected}}</code>)",
      {{"call", shown_html(answer.call)},
       {"actual", shown_html(answer.actual)},
       {"expected", shown_html(answer.expected)}});
}

std::string answers_table(const SuiteOutline& suite, const WrongAnswers& answers) {
  std::string rows;
  for (const WrongAnswers::Answer* answer : answers.most_common()) {
    std::string links;
    for (const std::string& id : answer->ids) links += (links.empty() ? "" : ", ") + link_to(id);
    rows += fill_slots(
        R"(<tr><td class="number"><b>{{count}}</b></td><td>{{test}}</td><td>{{answer}}</td>)"
        "<td>{{links}}</td></tr>\n",
        {{"count", std::to_string(answer->count)},
         {"test", test_name_html(suite.tests[answer->test])},
         {"answer", answer_html(*answer)},
         {"links", links}});
  }
  if (rows.empty()) return "<p class=\"quiet\">There are none.</p>\n";
  return R"(<table><thead><tr><th class="number">Students</th><th>Test</th><th>Answer</th>)"
         "<th>For example</th></tr></thead>\n<tbody>\n" +
         rows + "</tbody></table>\n";
}

std::string student_row(const SuiteOutline& suite, const SubmissionResult& result, Points total) {
  std::string problem;
  if (!result.problems.empty())
    problem = clipped(describe_problem(result.problems[0]), longest_cell);
  if (result.problems.size() > 1) {
    problem += " (and " + std::to_string(result.problems.size() - 1) + " more)";
  }
  const size_t passed = result.count(Status::Pass);
  const std::string changes = describe_amendments(suite, result, Audience::Staff, "; ");
  return fill_slots(
      R"(<tr><td>{{link}} {{name}}</td><td class="number" data-order="{{exact}}">{{score}}</td>)"
      "<td data-order=\"{{passed}}\">{{strip}}</td><td>{{problem}}{{changes}}</td></tr>\n",
      {{"link", link_to(result.id)},
       {"name", html_text(result.name)},
       {"exact", total.to_decimal()},
       {"score", total.to_rounded()},
       {"passed", std::to_string(passed)},
       {"strip", outcome_strip(suite, result, Audience::Staff)},
       {"problem", prose_html(problem)},
       {"changes", changes.empty() ? "" : "<p class=\"quiet\">" + html_text(changes) + "</p>"}});
}

std::string review_row(const SubmissionResult& result, Points total) {
  std::string reasons;
  for (const std::string& reason : result.review.reasons) {
    reasons += "<p>" + html_text(reason) + "</p>";
  }
  return fill_slots(
      R"(<tr><td>{{link}} {{name}}</td><td class="number">{{score}}</td><td>{{reasons}}</td></tr>)"
      "\n",
      {{"link", link_to(result.id)},
       {"name", html_text(result.name)},
       {"score", total.to_rounded()},
       {"reasons", reasons}});
}

std::string review_section(std::string_view rows) {
  if (rows.empty()) return "";
  return fill_slots(
      R"(<section class="card" id="review"><h2>Needs review</h2><p class="quiet">These marks may )"
      R"(be Pupil’s fault, or rest on a guess. They are also in <a href="review.csv">review.csv)"
      R"(</a>.</p><div class="scrolling" tabindex="0"><table><thead><tr><th>Student</th>)"
      R"(<th class="number">Score</th><th>Why</th></tr></thead>)"
      "\n<tbody>\n{{rows}}</tbody></table></div></section>\n",
      {{"rows", rows}});
}

class ClassPage : public Report {
 public:
  ClassPage(const Batch& batch, Stream& out)
      : suite_(batch.suite), out_(out), most_(max_score(suite_)), tally_(suite_) {}

  void add(const SubmissionResult& result) override {
    const Points total = score(suite_, result);
    tally_.add(result, total);
    if (!result.amendments.is_absent) answers_.add(result);
    rows_ += student_row(suite_, result, total);
    if (result.review.is_needed()) flagged_rows_ += review_row(result, total);
    if (total == most_) ++full_marks_;
    if (!result.was_graded() && !result.amendments.is_absent) ++ungraded_;
  }

  void finish() override {
    const std::string body = fill_slots(
        embedded::grade_class_html(),
        {{"title", html_text(title_of(suite_))},
         {"review", review_section(flagged_rows_)},
         {"submissions", std::to_string(tally_.size())},
         {"absent", tally_.absent() > 0 ? "(" + std::to_string(tally_.absent()) + " absent)" : ""},
         {"mean", rounded_decimal(tally_.mean())},
         {"median", rounded_decimal(tally_.median())},
         {"most", most_.to_rounded()},
         {"full_marks", std::to_string(full_marks_)},
         {"full_percent", std::to_string(tally_.percent_of_class(full_marks_))},
         {"problems", std::to_string(tally_.with_problems())},
         {"ungraded", ungraded_ > 0 ? "(" + std::to_string(ungraded_) + " not graded)" : ""},
         {"histogram", histogram(tally_, most_.to_double())},
         {"tests", test_rows(suite_, tally_)},
         {"answers", answers_table(suite_, answers_)},
         {"students", std::exchange(rows_, {})},
         {"script", embedded::grade_class_js()}});
    out_.write(whole_page(title_of(suite_), embedded::grade_class_css(), body));
  }

 private:
  const SuiteOutline& suite_;
  Stream& out_;
  Points most_;
  Tally tally_;
  WrongAnswers answers_;
  std::string flagged_rows_;
  std::string rows_;
  size_t full_marks_ = 0;
  size_t ungraded_ = 0;
};

}  // namespace

std::unique_ptr<Report> class_page_report(const Batch& batch, Stream& out) {
  return std::make_unique<ClassPage>(batch, out);
}

}  // namespace pupil
