#include "tools/grade/formats/report.h"

namespace pupil {
namespace {

constexpr Format formats[] = {
    {"text", "", text_report},
    {"csv", "gradebook.csv", csv_report},
    {"jsonl", "results.jsonl", jsonl_report},
    {"gradescope", "gradescope.json", gradescope_report, Format::Kind::OneWithFeedback},
    {"markus", "markus.json", markus_report, Format::Kind::OneWithFeedback},
    {"prairielearn", "prairielearn.json", prairielearn_report, Format::Kind::OneWithFeedback},
    {"autolab", "autolab.txt", autolab_report, Format::Kind::OneWithFeedback},
    {"junit", "junit.xml", junit_report},
    {"tap", "results.tap", tap_report},
    {"canvas-csv", "canvas.csv", canvas_csv_report},
    {"markus-csv", "markus.csv", markus_csv_report},
    {"roster", "import.csv", roster_report},
    {"students-csv", "students.csv", students_csv_report},
    {"review-csv", "review.csv", review_csv_report},
    {"shard", "shard-0-of-1.jsonl", shard_report, Format::Kind::ClassWithFeedback},
};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats) names.emplace_back(format.name);
  return names;
}

const Format& find_format(std::string_view name) {
  for (const Format& format : formats) {
    if (format.name == name) return format;
  }
  throw GradeError("there is no format called " + std::string(name));
}

}  // namespace pupil
