#pragma once

#include <string>
#include <string_view>

namespace pupil {

// Finds the name that a misspelt one was most likely meant to be. Each candidate costs a little, so
// a front end looks for at most `limits::suggestions` names in a program.
class NearMiss {
 public:
  explicit NearMiss(std::string_view misspelt);

  // Of two equally near candidates the first wins. It must outlive this object.
  void consider(std::string_view candidate);

  // "did you mean length?", or nothing if no candidate was near enough.
  std::string note() const;

 private:
  std::string_view misspelt_;
  std::string_view best_;
  std::size_t bound_;  // a better candidate is nearer than this
};

}  // namespace pupil
