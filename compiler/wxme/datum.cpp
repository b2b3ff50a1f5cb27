#include "compiler/wxme/datum.h"

#include <charconv>
#include <cmath>
#include <unordered_map>

#include "compiler/wxme/escapes.h"
#include "image/error.h"

namespace pupil::wxme {
namespace {

bool is_space(char byte) { return static_cast<unsigned char>(byte) <= ' '; }

template <typename Real>
Real to_real(std::string_view word) {
  Real value = 0;
  const auto [end, problem] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (problem != std::errc() || end != word.data() + word.size()) {
    reject_shape("a number is missing");
  }
  return value;
}

}  // namespace

void reject_shape(std::string_view fault) {
  throw image::Error("its shapes are damaged (" + std::string(fault) + ")");
}

class DatumTable::Parser {
 public:
  explicit Parser(DatumTable& table) : table_(table), rest_(table.text_) {}

  std::uint32_t parse() {
    while (!open_.empty() || finished_.empty()) {
      while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
      if (rest_.empty()) reject_shape("they are cut short");
      read_token();
    }
    return finished_.front();
  }

 private:
  using Kind = Datum::Kind;

  // A list or vector that has not ended, or a label `#0=` that waits for its datum.
  struct Open {
    Kind kind;
    std::size_t first_child;
    std::string_view label;
  };

  void read_token() {
    std::size_t size = 0;
    while (size < rest_.size() && !is_space(rest_[size]) && rest_[size] != '(' &&
           rest_[size] != ')' && rest_[size] != '"' && (size == 0 || rest_[size - 1] != '=')) {
      ++size;
    }
    const std::string_view word = rest_.substr(0, size);
    rest_.remove_prefix(size);
    if (word.size() > 2 && word.front() == '#' && (word.back() == '=' || word.back() == '#')) {
      return read_label(word.substr(1, size - 2), word.back() == '=');
    }
    const bool prefix = word.empty() || word == "#" || word.starts_with("#hash");
    if (rest_.empty() || !prefix) return add_atom(Kind::Word, word);
    const char mark = rest_.front();
    rest_.remove_prefix(1);
    if (mark == '(')
      return open_.push_back({word == "#" ? Kind::Vector : Kind::List, finished_.size(), {}});
    if (mark == ')') return close();
    const std::string_view quoted = take_quoted(rest_);
    if (quoted.data() == nullptr) reject_shape("they are cut short");
    add_atom(word.empty() ? Kind::Text : Kind::Bytes, quoted);
  }

  void read_label(std::string_view label, bool defines) {
    if (defines) return open_.push_back({Kind::Word, 0, label});
    const auto found = labelled_.find(label);
    if (found == labelled_.end()) reject_shape("a part refers to one that is not there");
    finish(found->second);
  }

  void add_atom(Kind kind, std::string_view spelling) {
    add(kind, static_cast<std::size_t>(spelling.data() - table_.text_.data()), spelling.size());
  }

  void close() {
    if (open_.empty() || !open_.back().label.empty()) reject_shape("a bracket is out of place");
    const Open group = open_.back();
    open_.pop_back();
    const std::size_t start = table_.children_.size();
    table_.children_.insert(table_.children_.end(),
                            finished_.begin() + static_cast<std::ptrdiff_t>(group.first_child),
                            finished_.end());
    finished_.resize(group.first_child);
    add(group.kind, start, table_.children_.size() - start);
  }

  void add(Kind kind, std::size_t start, std::size_t size) {
    table_.entries_.push_back(
        {kind, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(size)});
    finish(table_.size() - 1);
  }

  void finish(std::uint32_t index) {
    for (; !open_.empty() && !open_.back().label.empty(); open_.pop_back()) {
      labelled_[open_.back().label] = index;
    }
    finished_.push_back(index);
  }

  DatumTable& table_;
  std::string_view rest_;
  std::vector<Open> open_;
  std::vector<std::uint32_t> finished_;
  std::unordered_map<std::string_view, std::uint32_t> labelled_;
};

DatumTable::DatumTable(std::string_view text) : text_(text) { root_ = Parser(*this).parse(); }

Datum::Kind Datum::kind() const { return table_->entries_[index_].kind; }

std::string_view Datum::spelling() const {
  if (kind() == Kind::List || kind() == Kind::Vector) reject_shape("a list is out of place");
  const DatumTable::Entry& entry = table_->entries_[index_];
  return table_->text_.substr(entry.start, entry.size);
}

bool Datum::is_word(std::string_view word) const {
  return kind() == Kind::Word && spelling() == word;
}

double Datum::number() const {
  // Exact fractions from long chains of scaling have hundreds of digits, but not more.
  constexpr std::size_t longest = 4000;
  if (kind() != Kind::Word || spelling().size() > longest) reject_shape("a number is missing");
  const std::string_view word = spelling();
  const std::size_t slash = word.find('/');
  const double value = slash == std::string_view::npos
                           ? to_real<double>(word)
                           : static_cast<double>(to_real<long double>(word.substr(0, slash)) /
                                                 to_real<long double>(word.substr(slash + 1)));
  if (!std::isfinite(value)) reject_shape("a number is not finite");
  return value;
}

std::string Datum::content() const {
  if (kind() != Kind::Text && kind() != Kind::Bytes) reject_shape("a string is missing");
  std::string content;
  append_unescaped(content, spelling(), kind() == Kind::Text ? Literal::Text : Literal::Bytes);
  return content;
}

std::size_t Datum::size() const {
  if (kind() != Kind::List && kind() != Kind::Vector) reject_shape("a list is missing");
  return table_->entries_[index_].size;
}

Datum Datum::operator[](std::size_t position) const {
  if (position >= size()) reject_shape("a field is missing");
  return {*table_, table_->children_[table_->entries_[index_].start + position]};
}

std::string_view Datum::tag() const {
  constexpr std::string_view prefix = "struct:";
  if (kind() != Kind::Vector || size() == 0 || (*this)[0].kind() != Kind::Word) return {};
  const std::string_view word = (*this)[0].spelling();
  return word.starts_with(prefix) ? word.substr(prefix.size()) : std::string_view();
}

}  // namespace pupil::wxme
