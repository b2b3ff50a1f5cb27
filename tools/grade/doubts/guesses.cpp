#include "tools/grade/doubts/guesses.h"

#include <algorithm>
#include <map>
#include <set>

#include "compiler/suite/forms.h"

namespace pupil {
namespace {

using NameSet = std::set<std::string_view>;
using Definitions = std::vector<const Syntax*>;

// The names with more than one top-level definition. Nearly always there are none.
std::map<std::string_view, Definitions> repeated_definitions(const SourceForms& file) {
  std::vector<const char*> names;  // Interned, so each has one address.
  names.reserve(file.forms.size());
  for (const Syntax* form : file.forms) {
    const std::string_view name = name_defined_by(*form);
    if (!name.empty()) names.push_back(name.data());
  }
  std::sort(names.begin(), names.end());
  if (std::adjacent_find(names.begin(), names.end()) == names.end()) return {};
  std::map<std::string_view, Definitions> repeated;
  for (const Syntax* form : file.forms) repeated[name_defined_by(*form)].push_back(form);
  std::erase_if(repeated,
                [](const auto& one) { return one.first.empty() || one.second.size() < 2; });
  return repeated;
}

// In a pattern, `...` and `_` are real code.
bool has_placeholder(const Syntax& syntax) {
  if (syntax.is_name()) return is_placeholder(syntax.name->text);
  const std::string_view head = head_of(syntax);
  if (syntax.kind != Syntax::Kind::List || head.ends_with("quote") ||
      head.find("match") != std::string_view::npos ||
      head.find("syntax") != std::string_view::npos) {
    return false;
  }
  return std::any_of(syntax.items().begin(), syntax.items().end(), [&](const Syntax* item) {
    return (!item->is_name("_") || item == syntax.items().back()) && has_placeholder(*item);
  });
}

// A function that ignores its arguments, and gives a constant or raises an error.
bool is_stub(const Syntax& definition) {
  if (definition.size != 3 || definition[1].kind != Syntax::Kind::List || definition[1].size < 2) {
    return false;
  }
  const Syntax& body = definition[2];
  if (body.kind != Syntax::Kind::List) {
    return !body.is_name() || !mentions_any(definition[1], {body.name->text});
  }
  const std::string_view head = head_of(body);
  return head == "quote" || head == "error" ||
         (body.size == 1 && (head == "list" || head == "void"));
}

// Where a name may be defined again, a stub could be meant.
bool is_template(const Syntax& definition, Language language) {
  const SyntaxSpan body = definition.items().subspan(2);
  return std::any_of(body.begin(), body.end(), [](auto* part) { return has_placeholder(*part); }) ||
         (record_of(language).defines_once && is_stub(definition));
}

// The names that the tests ask for, and those that their definitions mention, and so on.
NameSet needed_names(const SourceForms& file, const Suite& suite) {
  std::vector<std::string_view> waiting;
  for (const Global& global : suite.program.globals) {
    if (global.imported) waiting.push_back(suite.program.text(global.name));
  }
  for (const SuiteTest& test : suite.tests) {
    for (const Check& check : test.checks) waiting.emplace_back(check.subject);
  }
  std::multimap<std::string_view, const Syntax*> definitions;
  for (const Syntax* form : file.forms) definitions.emplace(name_defined_by(*form), form);
  NameSet needed;
  while (!waiting.empty()) {
    const std::string_view name = waiting.back();
    waiting.pop_back();
    if (name.empty() || !needed.insert(name).second) continue;
    for (auto [found, end] = definitions.equal_range(name); found != end; ++found) {
      find_name(*found->second, [&](std::string_view mentioned) {
        waiting.push_back(mentioned);
        return false;
      });
    }
  }
  return needed;
}

class GuessFinder {
 public:
  GuessFinder(const Compilation& compilation, const SourceForms& file, const Suite& suite)
      : compilation_(compilation),
        file_(file),
        suite_(suite),
        text_(compilation.sources[file.file].text) {}

  std::vector<Guess> find() {
    for (const auto& [name, definitions] : repeated_definitions(file_)) {
      note_choice(name, definitions);
    }
    for (const Syntax* form : file_.forms) {
      note_quoted_definition(*form);
      if (file_.may_have_lost_forms) note_recovered_definition(*form);
    }
    if (file_.may_have_lost_forms) note_lost_definitions();
    return std::move(guesses_);
  }

 private:
  void add(Doubt doubt, Guess::Risk risk, std::string_view name, const std::string& detail) {
    if (!needed_) needed_ = needed_names(file_, suite_);
    if (needed_->contains(name)) guesses_.push_back({doubt, risk, std::string(name) + detail});
  }

  static std::string line_of(const Syntax& form) { return std::to_string(form.position.line); }
  std::string_view text_of(const Syntax& form) const {
    return text_.substr(form.begin, form.end - form.begin);
  }

  bool has_error_from(const Syntax& form) const {
    const auto& found = compilation_.diagnostics;
    return std::any_of(found.begin(), found.end(), [&](const Diagnostic& problem) {
      const std::string_view text = text_of(form);
      const std::uint32_t below = problem.position.line - form.position.line;
      return problem.severity == Diagnostic::Severity::Error &&
             problem.position.file == file_.file && problem.position.line >= form.position.line &&
             std::cmp_less_equal(below, std::count(text.begin(), text.end(), '\n'));
    });
  }

  // Where a name may be defined again, the last definition is the answer, if it compiles.
  void note_choice(std::string_view name, const Definitions& definitions) {
    const Syntax& last = *definitions.back();
    const auto is_copy = [&](const Syntax* other) { return text_of(*other) == text_of(last); };
    if (std::all_of(definitions.begin(), definitions.end(), is_copy)) return;
    if (!record_of(file_.language).defines_once && !has_error_from(last)) return;
    add(Doubt::Choice, Guess::Risk::Any, name,
        " is defined on lines " + line_of(*definitions.front()) + " and " + line_of(last) +
            ", and only one of them could be marked");
  }

  void note_recovered_definition(const Syntax& form) {
    const std::string_view name = name_defined_by(form);
    if (name.empty()) return;
    if (is_unreadable(name)) {
      add(Doubt::Choice, Guess::Risk::Any, name,
          " has a definition that does not read, so the one on line " + line_of(form) +
              " was marked");
    }
    if (file_.unclosed_comment != 0 && form.position.line > file_.unclosed_comment) {
      add(Doubt::Recovery, Guess::Risk::MarksEarned, name,
          " was marked, but may be meant as part of the comment that opens on line " +
              std::to_string(file_.unclosed_comment) + " and never closes");
    }
  }

  void note_quoted_definition(const Syntax& form) {
    if (form.kind != Syntax::Kind::List || form.size != 2 || !head_of(form).ends_with("quote") ||
        form[1].position.line == form.position.line || name_defined_by(form[1]).empty()) {
      return;
    }
    add(Doubt::Recovery, Guess::Risk::MarksLost, name_defined_by(form[1]),
        " was not marked, because the quote mark on line " + line_of(form) + " hides it");
  }

  bool is_unreadable(std::string_view name) const {
    return std::any_of(file_.broken_definitions.begin(), file_.broken_definitions.end(),
                       [&](const Name* broken) { return broken->text == name; });
  }

  // Looks for lines that start a definition which the reader never saw as one.
  void note_lost_definitions() {
    NameSet defined;
    for (const Syntax* form : file_.forms) {
      defined.insert(name_defined_by(*form));
      add_local_definitions(*form, defined);
    }
    constexpr std::string_view opening = "(define ";
    std::size_t line = 0;
    for (std::string_view rest = text_; !rest.empty();) {
      std::string_view words = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(words.size() + 1, rest.size()));
      ++line;
      words.remove_prefix(std::min(words.find_first_not_of(" \t"), words.size()));
      if (!words.starts_with(opening)) continue;
      words.remove_prefix(std::min(words.find_first_not_of(" (", opening.size()), words.size()));
      const std::string_view name = words.substr(0, words.find_first_of(" ()[]\r\t"));
      if (defined.contains(name) || is_unreadable(name)) continue;
      add(Doubt::Recovery, Guess::Risk::MarksLost, name,
          " seems to be defined on line " + std::to_string(line) +
              ", but was lost to a slip in the brackets or quotes");
    }
  }

  // One function's local helper says nothing about another's of the same name.
  void add_local_definitions(const Syntax& form, NameSet& names) const {
    if (form.kind != Syntax::Kind::List) return;
    for (const Syntax* item : form.items()) {
      std::string_view name = name_defined_by(*item);
      if (item->is_headed_by("let") && item->size > 1 && (*item)[1].is_name()) {
        name = (*item)[1].name->text;
      }
      if (!name.empty() && item->position.column > 1 && !is_tested(name)) names.insert(name);
      add_local_definitions(*item, names);
    }
  }

  bool is_tested(std::string_view name) const {
    const Program& program = suite_.program;
    return std::any_of(program.globals.begin(), program.globals.end(), [&](const Global& global) {
      return global.imported && program.text(global.name) == name;
    });
  }

  const Compilation& compilation_;
  const SourceForms& file_;
  const Suite& suite_;
  std::string_view text_;
  std::optional<NameSet> needed_;
  std::vector<Guess> guesses_;
};

}  // namespace

void drop_templates(Compilation& compilation, SourceForms& file) {
  std::set<const Syntax*> dropped;
  for (const auto& [name, definitions] : repeated_definitions(file)) {
    const auto is_answer = [&](const Syntax* form) { return !is_template(*form, file.language); };
    const auto answer = std::find_if(definitions.begin(), definitions.end(), is_answer);
    if (answer == definitions.end()) continue;
    for (const Syntax* form : definitions) {
      if (is_answer(form)) continue;
      dropped.insert(form);
      report(compilation.diagnostics,
             {std::string(name) + " : this template was left out, since line " +
                  std::to_string((*answer)->position.line) + " defines it too",
              form->position, "delete the template once you have written the function",
              Diagnostic::Severity::Warning});
    }
  }
  if (!dropped.empty()) {
    std::erase_if(file.forms, [&](const Syntax* form) { return dropped.contains(form); });
  }
}

std::vector<Guess> find_guesses(const Compilation& compilation, const SourceForms& file,
                                const Suite& suite) {
  return GuessFinder(compilation, file, suite).find();
}

void flag_guesses(std::span<const Guess> guesses, SubmissionResult& result) {
  for (const Guess& guess : guesses) {
    const std::size_t passed = result.count(Status::Pass);
    if ((guess.risk == Guess::Risk::MarksEarned && passed == 0) ||
        (guess.risk == Guess::Risk::MarksLost && passed == result.tests.size())) {
      continue;
    }
    result.review.flag(guess.doubt, guess.detail);
  }
}

}  // namespace pupil
