#include "tools/grade/formats/wording.h"

#include <algorithm>
#include <map>
#include <set>

#include "runtime/io/escape.h"

namespace pupil {

std::string counted(size_t count, std::string_view noun) {
  const std::string digits = std::to_string(count);
  std::string text;
  for (size_t place = 0; place < digits.size(); ++place) {
    if (place > 0 && (digits.size() - place) % 3 == 0) text += ',';
    text += digits[place];
  }
  return text.append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string describe_place(const Problem& problem) {
  std::string place = problem.file;
  if (problem.line > 0) place += ":" + std::to_string(problem.line);
  if (problem.line > 0 && problem.column > 0) place += ":" + std::to_string(problem.column);
  return place;
}

std::string describe_problem(const Problem& problem) {
  return problem.line == 0 ? problem.message : describe_place(problem) + ": " + problem.message;
}

std::string describe_problems(const SubmissionResult& result) {
  std::string text;
  for (const Problem& problem : result.problems) text += describe_problem(problem) + "\n";
  return text;
}

std::string describe_review(const Review& review, std::string_view separator) {
  std::string text;
  for (const std::string& reason : review.reasons) {
    text.append(text.empty() ? "" : separator).append(reason);
  }
  return text;
}

std::string describe_submission(const SubmissionResult& result) {
  std::string text = result.review.is_needed() ? std::string(review_notice) + "\n" : "";
  text += describe_problems(result);
  if (result.own.failed > 0) {
    text +=
        "Own assertions, which earn no points by themselves: " + std::to_string(result.own.held) +
        " held, " + std::to_string(result.own.failed) + " failed\n";
  }
  for (const Problem& failure : result.own.failures) {
    text += indented(describe_problem(failure), "  ");
  }
  return text;
}

std::string explain_to_student(const TestOutline& test, const TestResult& result) {
  if (result.status == Status::Pass) return "";
  if (test.hidden) return "This hidden test did not pass.";
  return test.hint.empty() ? result.message : result.message + "\nHint: " + test.hint;
}

std::vector<std::string> distinct_test_names(const SuiteOutline& suite,
                                             const std::vector<std::string>& taken) {
  std::set<std::string> used(taken.begin(), taken.end());
  std::map<std::string, size_t> repeats;
  std::vector<std::string> names;
  for (const TestOutline& test : suite.tests) {
    const std::string wanted = test.name.empty() ? "test" : test.name;
    std::string name = wanted;
    while (!used.insert(name).second) {
      name = wanted + " (" + std::to_string(++repeats[wanted] + 1) + ")";
    }
    names.push_back(std::move(name));
  }
  return names;
}

std::string describe_amendments(const SuiteOutline& suite, const SubmissionResult& result,
                                Audience audience, std::string_view separator) {
  std::string text;
  const auto add = [&](const std::string& what, Points from, Points to, const std::string& note) {
    text.append(text.empty() ? "" : separator).append(on_one_line(what));
    text += " from " + from.to_rounded() + " to " + to.to_rounded();
    if (!note.empty()) text += ": " + on_one_line(note);
  };
  size_t hidden = 0;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const std::optional<Adjustment>& adjustment = result.tests[index].adjustment;
    if (test.hidden) ++hidden;
    if (!adjustment) continue;
    add(test.hidden && audience == Audience::Student
            ? "Adjusted hidden test " + std::to_string(hidden)
            : "Adjusted “" + test.name + "”",
        marked(test, result.tests[index]), adjustment->score, adjustment->note);
  }
  if (const std::optional<LatePenalty>& penalty = result.amendments.penalty) {
    add("Late" + (penalty->days > 0 ? " by " + counted(penalty->days, "day") : "") + ", so " +
            (penalty->share * Points(100)).to_rounded() + "% off,",
        score_before_penalty(suite, result), score(suite, result), "");
  }
  if (const std::optional<Adjustment>& total = result.amendments.total) {
    add("Adjusted the total", score_before_penalty(suite, result), total->score, total->note);
  }
  return text;
}

std::string_view title_of(const SuiteOutline& suite) {
  return suite.title.empty() ? std::string_view("Results") : suite.title;
}

std::string clipped(std::string_view text, size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && (text[most] & 0xC0) == 0x80) --most;
  return std::string(text.substr(0, most)) + "…";
}

std::string on_one_line(std::string_view text) {
  std::string joined;
  for (const char character : text) {
    const bool is_space = character == ' ' || (character >= '\t' && character <= '\r');
    if (!is_space || !joined.ends_with(' ')) joined += is_space ? ' ' : character;
  }
  std::string printable;
  append_printable(printable, joined);
  return printable;
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string out;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    append_printable(out.append(margin), line);
    out += '\n';
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return out;
}

}  // namespace pupil
