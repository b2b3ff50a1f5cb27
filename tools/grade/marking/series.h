// One expression of a rackunit file, such as a loop, may hold many tests. Each is a test of the
// suite, with its own fuel and its own mark: the expression runs once, and pauses between them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/grade/marking/test_bed.h"

namespace pupil {

// An expression that is under way.
class Series {
 public:
  explicit Series(TestBed& bed) : bed_(bed), machine_(bed.machine()), held_(machine_.heap) {}

  void start(const SuiteExpression& expression);
  // Runs up to the next test. Gives false if the expression has ended, with error() or without.
  bool advance();
  const std::optional<Error>& error() const { return error_; }

  // Of the test that advance() has come to. If it is not run, it is skipped.
  std::string name() const;
  std::optional<Error> run_test();

 private:
  Outcome resume(bool runs_test);

  TestBed& bed_;
  Machine& machine_;
  Roots held_;  // the token that comes back at the end, and the latest pause
  const SuiteExpression* unstarted_ = nullptr;
  bool has_ended_ = false;
  std::optional<Error> error_;
};

// The names of the tests in each series, by its index among the suite's tests. A name may be empty.
using SeriesNames = std::map<std::size_t, std::vector<std::string>>;

// Runs each series with its tests skipped, and with a function that does nothing for each of the
// student's names. One that fails so, or that then has no tests or very many, is left as one test.
SeriesNames list_series(const Assignment& assignment, const Suite& suite);
void split_series(Suite& suite, const SeriesNames& names);

}  // namespace pupil
