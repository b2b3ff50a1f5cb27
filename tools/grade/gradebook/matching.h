// Who on the roster handed in a submission.
//
// An id counts only where the roster could hold ids of its kind: Moodle's participant 101 is not
// Canvas's user 101. Failing an id, the whole name must be the same, but for letter case,
// punctuation and which end the family name is at. Nothing is matched for being merely alike.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/gradebook/roster.h"
#include "tools/grade/provenance.h"

namespace pupil {

struct RosterMatch {
  std::set<size_t> people;  // Whose it may be, as indices into the roster.
  bool is_sure = false;     // Whether there is one, who gets its mark.
  std::string doubt = {};   // What the staff should know, if anything.
};

class RosterMatcher {
 public:
  explicit RosterMatcher(const Roster& roster);

  RosterMatch match(const ResultIdentity& submission) const;

 private:
  using Index = std::map<std::string, std::set<size_t>, std::less<>>;

  std::set<size_t> by_login(std::string_view login) const;
  std::set<size_t> by_name(std::string_view name) const;
  std::set<size_t> by_submitter(const Submitter& submitter) const;
  RosterMatch by_platform_id(const ResultIdentity& submission) const;
  RosterMatch decide(std::set<size_t> people) const;
  std::string describe(size_t person) const;

  const Roster& roster_;
  Index ids_;
  Index logins_;  // Folded, and with the ids among them.
  Index names_;
};

}  // namespace pupil
