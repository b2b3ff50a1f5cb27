#include "tools/cli/repl/line_editor.h"

#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace pupil {
namespace {

constexpr int history_size = 1000;
constexpr std::size_t most_listed = 100;

editline* start_editor() {
  // Programs are UTF-8 whatever the locale, and the C library has this one built in.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  return el_init("pupil", stdin, stdout, stderr);
}

std::string common_start(const std::string& a, const std::string& b) {
  auto end = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first;
  while (end != a.begin() && end != a.end() && (*end & 0xC0) == 0x80) --end;
  return {a.begin(), end};
}

void list_names(const std::vector<std::string>& names) {
  constexpr std::size_t width = 78;
  std::string text = "\n";
  for (std::size_t i = 0, line_start = 0; i < std::min(names.size(), most_listed); ++i) {
    if (text.size() - line_start + names[i].size() > width) {
      text += '\n';
      line_start = text.size();
    }
    text += names[i] + "  ";
  }
  if (names.size() > most_listed) text += "…";
  std::puts(text.c_str());
}

}  // namespace

LineEditor::LineEditor(Names names)
    : names_(std::move(names)),
      history_(history_init(), history_end),
      editor_(start_editor(), el_end) {
  if (!history_ || !editor_) throw std::runtime_error("cannot start the line editor");
  HistEvent event;
  ::history(history_.get(), &event, H_SETSIZE, history_size);
  ::history(history_.get(), &event, H_SETUNIQUE, 1);
  if (const char* home = std::getenv("HOME")) {
    history_path_ = std::string(home) + "/.pupil_history";
    ::history(history_.get(), &event, H_LOAD, history_path_.c_str());
  }

  editline* editor = editor_.get();
  const auto prompt = [](editline* self) { return owner_of(self).prompt_.data(); };
  const auto on_tab = [](editline* self, int /*key*/) { return owner_of(self).complete(); };
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_PROMPT, +prompt);
  el_set(editor, EL_HIST, ::history, history_.get());
  // The narrow form of this call leaks its copies of the two texts.
  el_wset(editor, EL_ADDFN, L"complete-name", L"Complete a name", +on_tab);
  el_set(editor, EL_BIND, "^I", "complete-name", nullptr);
  el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_source(editor, nullptr);
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

LineEditor::Event LineEditor::read_line(std::string prompt, std::string& text) {
  prompt_ = std::move(prompt);
  int count = 0;
  errno = 0;
  const char* line = el_gets(editor_.get(), &count);
  if (line == nullptr) return count < 0 && errno == EINTR ? Event::Cancelled : Event::End;
  text += line;
  return Event::Line;
}

void LineEditor::remember(std::string entry) {
  entry.resize(entry.find_last_not_of(" \n") + 1);
  if (entry.empty()) return;
  HistEvent event;
  ::history(history_.get(), &event, H_ENTER, entry.c_str());
  // A home that cannot be written costs only the history.
  if (!history_path_.empty()) ::history(history_.get(), &event, H_SAVE, history_path_.c_str());
}

unsigned char LineEditor::complete() {
  const LineInfo& line = *el_line(editor_.get());
  const std::string_view before(line.buffer, line.cursor);
  const std::string word(before.substr(before.find_last_of(" \n()[]{}'`,\"") + 1));
  // Pasted code may be indented with tabs.
  if (word.empty()) return el_insertstr(editor_.get(), "  ") == 0 ? CC_REFRESH : CC_ERROR;

  std::vector<std::string> matches = names_();
  std::erase_if(matches, [&](const std::string& name) { return !name.starts_with(word); });
  std::sort(matches.begin(), matches.end());
  matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
  if (matches.empty()) return CC_ERROR;

  std::string addition = common_start(matches.front(), matches.back()).substr(word.size());
  if (matches.size() == 1) addition += ' ';
  if (addition.empty()) {
    list_names(matches);
    return CC_REDISPLAY;
  }
  return el_insertstr(editor_.get(), addition.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
}

}  // namespace pupil
