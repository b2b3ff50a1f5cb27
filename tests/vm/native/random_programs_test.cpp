// Random programs, which have the loops, calls and crowded registers that random instructions lack.

#include <random>

#include "tests/vm/tiers.h"

namespace pupil::testing {
namespace {

// The expressions are numbers, so that most programs run to their end. `items` is a list of numbers
// and `cells` a vector of four.
class RandomProgram {
 public:
  explicit RandomProgram(unsigned seed) : random_(seed), has_floats_(seed % 3 != 0) {}

  std::string source(int repeats) {
    std::string text =
        "(define total 0) (define cells (vector 1 2 3 4)) (define items (list 3 1 2))\n"
        "(define (tame x) (if (< -1e6 x 1e6) (if (exact? x) (round x) x) 7))\n"
        "(define (pass f x y) (f x y)) (define (spread . all) (apply + all))\n";
    for (int i = 0; i < 3; ++i) {
      names_.clear();
      std::string parameters;
      const std::size_t count = 1 + below(8);
      for (std::size_t k = 0; k < count; ++k) parameters += " " + bind();
      text += "(define (f" + std::to_string(i) + parameters + ") (tame " + expression(4) + "))\n";
      arities_.push_back(count);
    }
    names_ = {"turn"};
    for (int i = 0; i < 4; ++i) {
      text += "(do ((turn 0 (+ turn 1)) (sum 0 (+ sum " + call(0) + "))) ((= turn " +
              std::to_string(repeats) + ") (list sum total cells items)))\n";
    }
    return text;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string one_of(std::initializer_list<const char*> choices) {
    return choices.begin()[below(choices.size())];
  }
  std::string bind() { return names_.emplace_back("v" + std::to_string(++name_count_)); }

  std::string atom() {
    if (below(4) > 0) return names_[below(names_.size())];
    if (has_floats_ && below(2) == 0) return one_of({"0.5", "-0.0", "3.25", "1e-12", "-2.0"});
    return one_of({"0", "1", "2", "-3", "10", "total", "4000000000"});
  }

  std::string call(int depth) {
    const std::size_t callee = below(arities_.size());
    std::string text = "(f" + std::to_string(callee);
    for (std::size_t i = 0; i < arities_[callee]; ++i) text += " " + expression(depth);
    return text + ")";
  }

  // In a pattern, # is an expression, ~ a test and $ a new variable. @ ends those variables'
  // values, and a digit after % names one of them.
  std::string fill(std::string_view pattern, int depth) {
    const std::size_t outer = names_.size();
    std::vector<std::string> own;
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      switch (pattern[i]) {
        case '#': text += expression(depth - 1); break;
        case '~': text += test(depth - 1); break;
        case '$': text += own.emplace_back("v" + std::to_string(++name_count_)); break;
        case '@': names_.insert(names_.end(), own.begin(), own.end()); break;
        case '%': text += own[static_cast<std::size_t>(pattern[++i] - '0')]; break;
        default: text += pattern[i];
      }
    }
    names_.resize(outer);
    return text;
  }

  std::string test(int depth) {
    return fill(one_of({"(< # #)", "(>= # 2)", "(= # #)", "(memv # items)", "(equal? # #)"}),
                depth);
  }

  std::string expression(int depth) {
    if (depth <= 0 || below(8) == 0) return atom();
    if (!arities_.empty() && below(10) == 0) return call(depth - 2);
    return fill(
        one_of({"(+ # #)",
                "(- # #)",
                "(* # #)",
                "(+ # 1)",
                "(/ # 4)",
                "(- #)",
                "(max # #)",
                "(sqrt (abs #))",
                "(if ~ # #)",
                "(if (and ~ ~) # #)",
                "(+ # # # # #)",
                "(let (($ #) ($ #) ($ #)) @ (+ # %0 # %1 %2))",
                "(let loop (($ 0) ($ #) ($ #)) @ (if (< %0 3) (loop (+ %0 1) %2 (tame #)) %1))",
                "(do (($ 0 (+ %0 1)) ($ 1.5 (* %1 0.5))) @ ((= %0 4) (+ %1 #)))",
                "(pass (lambda ($ $) @ #) # #)",
                "(pass + # #)",
                "(pass min # #)",
                "(spread # #)",
                "(let (($ #)) @ (pass (lambda (x y) (set! %0 (+ x y))) # 1) %0)",
                "(begin (set! total (tame #)) #)",
                "(vector-ref cells 2)",
                "(begin (vector-set! cells 2 (tame #)) #)",
                "(begin (set! items (reverse (append (cdr items) (list (tame #))))) (car items))",
                "(length (cons # items))",
                "(car (map (lambda ($ $) @ #) items items))",
                "(call/cc (lambda (k) (+ # (if ~ (k #) 1))))"}),
        depth);
  }

  std::mt19937 random_;
  bool has_floats_;
  std::vector<std::string> names_;
  int name_count_ = 0;
  std::vector<std::size_t> arities_;
};

TEST(RandomPrograms, DoTheSameInBothTiers) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    expect_agreement(RandomProgram(seed).source(5), {.fuel = 50'000, .inlines = seed % 2 == 0});
  }
}

TEST(RandomPrograms, DoTheSameWithForcedCollections) {
  for (unsigned seed = 100; seed < 115; ++seed) {
    expect_agreement(RandomProgram(seed).source(3), {.fuel = 5'000, .forces_collections = true});
  }
}

TEST(RandomPrograms, DoTheSameWhenCompiledOnFeedback) {
  for (unsigned seed = 200; seed < 203; ++seed) {
    expect_agreement(RandomProgram(seed).source(100'000),
                     {.fuel = 150'000, .policy = NativeTier::Policy::WhenHot, .inlines = true});
  }
}

}  // namespace
}  // namespace pupil::testing
