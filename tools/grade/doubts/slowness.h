// Tells a slow answer from an endless one, once a test has reached a limit.
//
// The rule is that an answer is endless if its calls nest, or its loop turns, far more often than
// its input is large. To count them, the start of the test is run again on a copy of the submission
// that records its calls. An endless one nearly always shows itself in the first few thousand.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "tools/grade/doubts/call_chain.h"
#include "tools/grade/marking/checker.h"

namespace pupil {

class SlownessProbe {
 public:
  explicit SlownessProbe(const Assignment& assignment)
      : assignment_(assignment), bed_(assignment), checker_(assignment, bed_) {}

  // Whether the failure came from a limit that the instructor did not choose.
  static bool is_default_limit(const Assignment& assignment, std::size_t test,
                               const Failure& failure);

  // Starts on another submission. `loaded` is how its forms fared when it was marked.
  void load(SubmittedProgram& submitted, const Loaded& loaded);

  // False if the answer is surely endless.
  bool may_end(std::size_t test, const Failure& failure);

  // Flags the tests that may only be slow, among those that may_end() was asked about.
  void flag(SubmissionResult& result) const;

 private:
  struct Suspect {
    std::size_t test;
    std::string function;
    bool keeps_growing;  // Its chain does, as that of a long loop or an endless one would.
  };

  std::optional<CallChain> run(std::size_t test, const Failure& failure, std::uint64_t fuel);

  const Assignment& assignment_;
  TestBed bed_;
  Checker checker_;
  Program program_;
  ChainGlobals globals_;
  const Loaded* loaded_ = nullptr;
  CallChain preparing_;  // As a definition of the suite's left it, if one reached a limit.
  std::set<std::string> endless_;  // The functions that are, for some test.
  std::vector<Suspect> suspects_;
};

}  // namespace pupil
