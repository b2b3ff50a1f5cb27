// A gap is something that the real language has and Pupil does not.
//
// Every message that refuses a program for a gap says "Pupil lacks", whether it comes from the
// reader, a front end or a built-in. The words tell a student that the slip is not theirs. They
// also survive being caught, raised again or stored in bytecode, so the grader flags a mark by
// them.
#pragma once

#include <string_view>

namespace pupil {

inline bool admits_gap(std::string_view message) {
  return message.find("Pupil lacks") != std::string_view::npos;
}

}  // namespace pupil
