#include "tools/grade/marking/series.h"

#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/builtins/testing/marking.h"
#include "runtime/unicode.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

enum Held : std::uint8_t { Token, LatestPause };

constexpr std::size_t longest_series = 1000;

bool is_series(const SuiteTest& test) { return test.checks[0].kind == Check::Kind::Series; }

// A program that exports each name which the suite imports, as `void`.
Program stand_in_for(const Suite& suite) {
  Program program;
  program.language = suite.program.language;
  for (const Global& wanted : suite.program.globals) {
    if (!wanted.imported || wanted.builtin) continue;
    Global& global = program.globals.emplace_back();
    global.name = program.add_string(suite.program.text(wanted.name));
    global.exported = true;
    global.builtin = Library::instance().get(Vocabulary::Scheme, "void").index;
  }
  return program;
}

}  // namespace

void Series::start(const SuiteExpression& expression) {
  held_.resize(0);
  held_.add(make_pair(machine_.heap, Value::null(), Value::null()));
  held_.add(Value());
  unstarted_ = &expression;
  has_ended_ = false;
  error_.reset();
}

Outcome Series::resume(bool runs_test) {
  const testing::Marking marking(machine_, true);
  machine_.set_output(nullptr, limits::test_output);
  if (const SuiteExpression* expression = std::exchange(unstarted_, nullptr)) {
    return bed_.call_with_token(bed_.solution_suite(), *expression, held_[Token], {});
  }
  return machine_.call(testing::resume_function(),
                       std::array{held_[LatestPause], Value::boolean(runs_test)});
}

bool Series::advance() {
  if (has_ended_) return false;
  Outcome outcome = resume(false);
  has_ended_ = outcome.error || !testing::is_pause(outcome.value);
  if (!has_ended_) {
    held_[LatestPause] = outcome.value;
  } else if (outcome.error) {
    error_ = std::move(outcome.error);
  } else if (!outcome.value.is_pair() || outcome.value.car() != held_[Token]) {
    error_ = TestBed::escape_error();
  }
  return !has_ended_;
}

std::string Series::name() const {
  const Value name = testing::name_of_test(held_[LatestPause]);
  return name.is_false() ? "" : text_to_utf8(name);
}

std::optional<Error> Series::run_test() {
  Outcome outcome = resume(true);
  if (outcome.error) return std::move(outcome.error);
  if (!testing::is_pause(outcome.value) ||
      testing::test_of(outcome.value) != testing::test_of(held_[LatestPause])) {
    return TestBed::escape_error();
  }
  held_[LatestPause] = outcome.value;
  return std::nullopt;
}

SeriesNames list_series(const Assignment& assignment, const Suite& suite) {
  SeriesNames listed;
  if (std::none_of(suite.tests.begin(), suite.tests.end(), is_series)) return listed;
  const Program stand_in = stand_in_for(suite);
  TestBed bed(assignment);
  Series series(bed);
  bed.load_solution(stand_in, nullptr);
  bed.load_suite(suite, nullptr);
  for (std::size_t index = 0; index < suite.tests.size(); ++index) {
    bed.begin_test(index, assignment.allowance(), assignment.loading_seed());
    if (!is_series(suite.tests[index])) continue;
    std::vector<std::string> names;
    series.start(suite.tests[index].checks[0].expressions[0]);
    while (names.size() <= longest_series && series.advance()) names.push_back(series.name());
    if (series.error() || names.empty() || names.size() > longest_series) continue;
    listed[index] = std::move(names);
  }
  return listed;
}

void split_series(Suite& suite, const SeriesNames& names) {
  for (auto each = names.rbegin(); each != names.rend(); ++each) {
    const auto& [index, members] = *each;
    if (index >= suite.tests.size()) continue;
    const auto place = suite.tests.begin() + static_cast<std::ptrdiff_t>(index);
    const SuiteTest whole = *place;
    suite.tests.insert(place, members.size() - 1, whole);
    for (std::uint32_t member = 0; member < members.size(); ++member) {
      SuiteTest& test = suite.tests[index + member];
      test.checks[0].member = member;
      test.checks[0].is_last_member = member + 1 == members.size();
      if (!members[member].empty()) {
        test.name = bounded(members[member]);
      } else if (members.size() > 1) {
        test.name = whole.checks[0].expressions[0].text + ", check " + std::to_string(member + 1);
      }
    }
  }
}

}  // namespace pupil
