// Random pure programs that end, in each language. They draw every name from one small pool, which
// holds globals and built-ins too, so that a careless substitution soon captures something.
#pragma once

#include <algorithm>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "runtime/language/language.h"

namespace pupil {

class RandomPrograms {
 public:
  RandomPrograms(Language language, unsigned seed) : language_(language), random_(seed) {}

  std::string definitions() {
    std::string text =
        "#lang " + std::string(language_ == Language::Scheme ? "r5rs" : name_of(language_)) + "\n";
    if (!is_csc104()) {
      text +=
          "(define-syntax either (syntax-rules () ((_ a b) (let ((x a)) (if (< x 3) x b)))))\n"
          "(define-syntax bind (syntax-rules () ((_ v e body) ((lambda (v) body) e))))\n";
    }
    scope_ = {{is_csc104() ? "inc" : "add1", {'F', false}}};
    text += expand("(define k N)\n", 2);
    scope_["k"] = {'N', false};
    text += expand("(define (f {n) N})\n", 3);
    scope_["f"] = {'F', false};
    text += expand("(define g F)\n", 2);
    scope_["g"] = {'F', false};
    text += expand("(define (twice {h {n) N}})\n", 3);
    return text;
  }

  std::string expression() {
    in_expression_ = true;
    return expand(pick(3) == 0 ? "L" : "N", 4);
  }

 private:
  struct Binding {
    char type;
    bool is_local;
  };
  using Scope = std::map<std::string, Binding>;

  bool is_csc104() const { return language_ == Language::Csc104; }
  std::size_t pick(std::size_t count) { return random_() % count; }

  // In a template, N, B, L and F are expressions: a number, a boolean, a list of numbers and a
  // function on numbers. `?n` and `?h` choose a new name for a number or a function, `!` brings the
  // chosen names into scope, and `{n` does both. `%` is the last name chosen, and `}` ends a scope.
  std::vector<std::string_view> templates(char type) const {
    std::vector<std::string_view> all;
    const auto add = [&](bool applies, std::initializer_list<std::string_view> more) {
      if (applies) all.insert(all.end(), more);
    };
    const bool csc104 = is_csc104();
    const bool scheme = language_ == Language::Scheme;
    if (type == 'N') {
      add(true, {"(+ N N)", "(- N N)", "(* N 2)", "(F N)", "(F N)", "(/ N 2)"});
      add(in_expression_, {"(twice F N)"});
      add(csc104, {"(if B N else N)", "(if B N B N else N)", "(combine + L)", "(length L)",
                   "(with (define ?n ~N) !N})", "(with (define (?h ~{n) N}) !N})",
                   "(accumulate [with ?n N] [each ?n L] !N})"});
      add(!csc104, {"(if B N N)", "(cond (B N) (B N) (else N))", "(apply + L)", "(either N N)",
                    "(let ((?n N) (?h F)) !N})", "(bind ?n N !N})", "(car (cons N L))",
                    "(let () (define ?n ~N) !N N})", "(let once ((?n N)) !N N})",
                    "(let again ((turns 2) (?n N)) (if (< turns 1) % (again (- turns 1) !N})))"});
      add(scheme, {"(let* ((?n N) !(?n N)) !N}})", "(letrec ((?h (lambda ~({n) N}))) !N})",
                   "(begin N N)", "(case (length L) ((0 2) N) (else N))",
                   "(do ((turns 0 (+ turns 1)) (?n N !N)) ((= turns 2) N}))"});
    } else if (type == 'B') {
      add(true, {"(< N N)", "(= N N)", "(not B)", "(and B B)", "(or B B B)"});
    } else if (type == 'L') {
      add(true, {"(map F L)"});
      add(csc104, {"(list N N)", "(prepend N L)", "(select ((fun {u) B}) L)",
                   "(list-of [each ?n L] !N})", "(list-of [each ?n L] !^B] N})"});
      add(!csc104, {"(cons N L)", "`(1 ,N)", "(map (lambda ({h) (% 1)}) (cons F '()))"});
      add(scheme, {"(filter (lambda ({n) B}) L)"});
    } else {
      add(csc104, {"((fun {u) N})", "((fun {u) N})", "(with (define ?n ~N) !F})",
                   "(with (define (?h ~{n) N}) !%})",
                   "(with (define (down turns) (if (< turns 9) N else (down 1))) down)"});
      add(!csc104, {"(lambda ({n) N})", "(lambda ({n) N})", "(let ((?n N)) !F})",
                    "(let () (define (down turns) (if (< turns 9) N (down 1))) down)"});
    }
    return all;
  }

  std::string leaf(char type, int depth) {
    std::vector<std::string> names;
    for (const auto& [name, binding] : scope_) {
      if (binding.type == type) names.push_back(name);
    }
    if (!names.empty() && pick(5) != 0) return names[pick(names.size())];
    if (type == 'N') return std::to_string(pick(7));
    if (type == 'B') return pick(2) == 0 ? "#t" : "#f";
    if (type == 'L') return is_csc104() ? "(list 1 2)" : "'(1 2)";
    return expand(is_csc104() ? "((fun {u) N})" : "(lambda ({n) N})", depth);
  }

  std::string generate(char type, int depth) {
    if (depth <= 0 || pick(6) == 0) return leaf(type, 0);
    const std::vector<std::string_view> all = templates(type);
    return expand(all[pick(all.size())], depth - 1);
  }

  // A `fun` in CSC104 may not reuse the name of an enclosing local.
  std::string new_name(bool must_be_unused, const std::vector<std::string>& taken) {
    const std::vector<std::string> pool =
        is_csc104() ? std::vector<std::string>{"x", "y", "k", "g", "inc"}
                    : std::vector<std::string>{"x", "k", "g", "add1", "list"};
    for (std::string name = pool[pick(pool.size())];; name += "*") {
      const auto found = scope_.find(name);
      const bool is_local = found != scope_.end() && found->second.is_local;
      if (!(must_be_unused && is_local) && std::count(taken.begin(), taken.end(), name) == 0) {
        return name;
      }
    }
  }

  std::string expand(std::string_view pattern, int depth) {
    std::string text;
    std::vector<std::string> names;
    Scope waiting;
    std::vector<Scope> outer;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      const char symbol = pattern[at];
      if (symbol == '?' || symbol == '{') {
        const char kind = pattern[++at];
        names.push_back(new_name(kind == 'u', names));
        text += names.back();
        if (symbol == '{') outer.push_back(scope_);
        (symbol == '{' ? scope_ : waiting)[names.back()] = {kind == 'h' ? 'F' : 'N', true};
      } else if (symbol == '~') {
        // A definition's name is in scope within its own value, which must not use it.
        scope_[names.back()] = {'-', true};
      } else if (symbol == '!') {
        outer.push_back(scope_);
        for (const auto& [name, binding] : waiting) scope_[name] = binding;
      } else if (symbol == '}') {
        scope_ = outer.back();
        outer.pop_back();
      } else if (symbol == '%') {
        text += pattern.starts_with("(with") ? names.front() : names.back();
      } else if (symbol == '^') {
        text += "[if ";
      } else if (std::string_view("NBLF").find(symbol) != std::string_view::npos) {
        const Scope before = scope_;
        text += generate(symbol, depth);
        scope_ = before;
      } else {
        text += symbol;
      }
    }
    return text;
  }

  Language language_;
  std::mt19937 random_;
  Scope scope_;
  bool in_expression_ = false;
};

}  // namespace pupil
