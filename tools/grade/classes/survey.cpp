#include "tools/grade/classes/survey.h"

#include <algorithm>

namespace pupil {

HandedIn survey_class(const ClassRequest& request, const std::string& copy) {
  constexpr std::size_t sample_size = 40;
  std::vector<Submission> submissions;
  try {
    submissions = find_submissions(request).submissions;
  } catch (const GradeError&) {
    return HandedIn::No;  // Whatever is wrong comes to light when the class is graded.
  }
  // An upload may have other line ends.
  const auto plain = [](std::string text) {
    std::erase(text, '\r');
    return text;
  };
  const std::size_t stride = std::max<std::size_t>(1, submissions.size() / sample_size);
  std::size_t changed = 0;
  std::size_t unchanged = 0;
  std::string bytes;
  for (std::size_t index = 0; index < submissions.size(); index += stride) {
    if (!read_submitted_file(submissions[index], request.wanted, bytes).empty()) continue;
    ++(plain(bytes) == plain(copy) ? unchanged : changed);
  }
  if (changed + unchanged == 0) return HandedIn::No;
  return changed > unchanged ? HandedIn::Changed : HandedIn::Unchanged;
}

}  // namespace pupil
