#pragma once

#include "compiler/scheme/macro.h"
#include "runtime/limits.h"

namespace pupil::scheme {

// Bounds the depth of the front end's recursion and the work that macros cause, and knows which
// macro to blame. Expansions share their parts, so a small one can stand for a huge tree: walking
// code is charged as well as making it.
class Budget {
 public:
  // The work of making or visiting one node.
  static constexpr std::int64_t node = 8;

  // The expansion that is furthest from the user's text, which is the one that is running away.
  struct Suspect {
    const Macro* written = nullptr;
    const Macro* macro = nullptr;
    std::uint32_t generation = 0;
    Position position;
  };

  // Levels of nesting, for as long as it lives.
  class Level {
   public:
    Level(Budget& budget, const Syntax& form, std::size_t levels = 1)
        : budget_(budget), outer_(budget.depth_) {
      budget.charge(form, node);
      if (outer_ + levels > limits::expression_depth) budget.give_up(form);
      budget.depth_ += levels;
    }
    ~Level() { budget_.depth_ = outer_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    Budget& budget_;
    std::size_t outer_;
  };

  explicit Budget(const Arena& arena) : arena_(arena) {}

  // Sets the allowance for a pass over a top-level form.
  void start(const Syntax& form);
  void charge(const Syntax& form, std::int64_t work) {
    left_ -= work;
    if (left_ < 0 && suspect_.macro != nullptr) [[unlikely]]
      give_up(form);
  }
  void note_expansion(const Syntax& use, const Suspect& expansion);

  std::size_t depth() const { return depth_; }
  const Suspect& suspect() const { return suspect_; }
  void set_suspect(const Suspect& suspect) { suspect_ = suspect; }

 private:
  [[noreturn]] void give_up(const Syntax& form) const;

  const Arena& arena_;
  std::int64_t left_ = 0;                                  // for this form
  std::int64_t reserve_ = limits::program_expansion_work;  // for the others
  std::size_t depth_ = 0;
  Suspect suspect_;
};

}  // namespace pupil::scheme
