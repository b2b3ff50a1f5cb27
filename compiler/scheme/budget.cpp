#include "compiler/scheme/budget.h"

#include "compiler/source/diagnostic.h"

namespace pupil::scheme {

void Budget::start(const Syntax& form) {
  const std::int64_t earned = (form.end - form.begin) * limits::expansion_work_per_byte;
  reserve_ += std::max<std::int64_t>(left_, 0) + earned;
  left_ = std::min(reserve_, limits::expansion_work + earned);
  reserve_ -= left_;
  suspect_ = {};
}

void Budget::note_expansion(const Syntax& use, const Suspect& expansion) {
  if (expansion.generation >= suspect_.generation) suspect_ = expansion;
  if (arena_.bytes() > limits::expanded_size) give_up(use);
}

void Budget::give_up(const Syntax& form) const {
  if (suspect_.macro == nullptr) {
    throw Diagnostic{"this expression is nested too deeply", form.position};
  }
  Diagnostic error = {std::string(suspect_.written->name) +
                          " : this macro expands without end, or into too much code",
                      suspect_.position};
  if (suspect_.macro != suspect_.written) {
    error.note = "it had got as far as the macro " + std::string(suspect_.macro->name);
  }
  throw error;
}

}  // namespace pupil::scheme
