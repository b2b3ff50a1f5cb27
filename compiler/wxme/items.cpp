#include "compiler/wxme/items.h"

#include <charconv>
#include <utility>

#include "compiler/wxme/escapes.h"
#include "compiler/wxme/wxme.h"

namespace pupil::wxme {
namespace {

bool is_separator(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

// Spaces, line ends, quotes, `#` and both brackets all come before the characters of a number.
bool continues_word(char byte) { return byte > ')'; }

}  // namespace

void Items::fail(std::string_view fault) const {
  throw Damaged("this DrRacket file is damaged: " + std::string(fault) + " in " + part_ +
                ", near byte " + std::to_string(file_.size() - rest_.size()));
}

void Items::fail_cut_short() const {
  throw Damaged("this DrRacket file is cut short: it ends in " + std::string(part_) + ", after " +
                std::to_string(file_.size()) + " bytes");
}

char Items::peek() {
  while (true) {
    while (!rest_.empty() && is_separator(rest_.front())) rest_.remove_prefix(1);
    if (rest_.empty() || rest_ == "#") {
      rest_ = {};
      fail_cut_short();
    }
    if (rest_.front() != '#' || rest_[1] != '|') return rest_.front();
    const std::size_t end = rest_.find("|#", 2);
    if (end == std::string_view::npos) fail_cut_short();
    rest_.remove_prefix(end + 2);
  }
}

std::string_view Items::take_word() {
  if (!continues_word(peek())) fail("a number is missing");
  std::size_t size = 1;
  while (size < rest_.size() && continues_word(rest_[size])) ++size;
  const std::string_view word = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return word;
}

std::int64_t Items::to_integer(std::string_view word) const {
  std::int32_t value = 0;
  const auto [end, problem] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (problem == std::errc() && end == word.data() + word.size()) return value;
  if (rest_.empty()) fail_cut_short();
  fail("a whole number is missing");
}

std::int64_t Items::integer() {
  ++position_;
  return to_integer(take_word());
}

std::size_t Items::count() {
  const std::int64_t value = integer();
  if (value < 0) fail("a count is negative");
  return static_cast<std::size_t>(value);
}

double Items::real() {
  ++position_;
  const std::string_view word = take_word();
  double value = 0;
  if (std::from_chars(word.data(), word.data() + word.size(), value).ec != std::errc()) {
    fail("a number is missing");
  }
  return value;
}

bool Items::next_is_zero() { return peek() == '0'; }

std::string_view Items::bytes() {
  const std::size_t size = count();
  ++position_;
  std::string_view content;
  if (peek() == '#') {
    latest_.clear();
    append_unescaped(latest_, take_literal(), Literal::Bytes);
    content = latest_;
  } else if (peek() == '(') {
    content = take_list();
  } else {
    const auto earlier = by_id_.find(to_integer(take_word()));
    if (earlier != by_id_.end()) content = earlier->second;
  }
  if (content.size() == size) return content;
  if (rest_.empty()) fail_cut_short();
  fail("a string has the wrong length");
}

std::string_view Items::name() {
  std::string_view text = bytes();
  if (text.ends_with('\0')) text.remove_suffix(1);
  return text;
}

// Most of a file is the short numbers of its styles, so this counts their ends without branching.
std::size_t Items::skip_numbers(std::size_t most) {
  std::size_t ended = 0;
  std::size_t at = 0;
  bool in_word = false;
  for (; at < rest_.size() && ended < most && rest_[at] != '#' && rest_[at] != '('; ++at) {
    const bool was_in_word = std::exchange(in_word, continues_word(rest_[at]));
    ended += static_cast<std::size_t>(was_in_word > in_word);
  }
  rest_.remove_prefix(at);
  return ended + (in_word ? 1 : 0);
}

void Items::skip(std::size_t items) {
  position_ += items;
  while ((items -= skip_numbers(items)) > 0) {
    const char first = peek();
    if (first == '(') {
      take_list();  // A later item may repeat it.
    } else if (first == '#') {
      take_literal();
    } else {
      take_word();
    }
    --items;
  }
}

std::string_view Items::take_literal() {
  if (!rest_.starts_with("#\"")) fail("a string is missing");
  rest_.remove_prefix(2);
  const std::string_view quoted = take_quoted(rest_);
  if (quoted.data() == nullptr) fail_cut_short();
  return quoted;
}

std::string_view Items::take_list() {
  rest_.remove_prefix(1);
  const bool has_id = continues_word(peek());
  const std::int64_t id = has_id ? to_integer(take_word()) : 0;
  std::string_view content;
  if (has_id && continues_word(peek())) {
    content = take_raw();
  } else {
    std::string& joined = has_id ? kept_.emplace_back() : latest_;
    joined.clear();
    while (peek() != ')') append_unescaped(joined, take_literal(), Literal::Bytes);
    content = joined;
  }
  if (peek() != ')') fail("a string has the wrong length");
  rest_.remove_prefix(1);
  if (has_id) by_id_[id] = content;
  return content;
}

std::string_view Items::take_raw() {
  const std::int64_t size = to_integer(take_word());
  if (size < 0) fail("a count is negative");
  if (std::ssize(rest_) <= size) fail_cut_short();
  const std::string_view content = rest_.substr(1, static_cast<std::size_t>(size));
  rest_.remove_prefix(content.size() + 1);
  return content;
}

}  // namespace pupil::wxme
