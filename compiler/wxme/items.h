// The lowest level of the format: a stream of items, each a number or a byte string.
//
// A byte string follows its length, which is an item of its own, and takes one of these forms:
//
//   #"..."                      in every version
//   ( #"..." #"..." )           from version 08
//   (ID #"..." #"..." )         from version 09; a bare ID later on repeats the string
//   (ID LENGTH \n bytes \n )    from version 10

#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace pupil::wxme {

// Every function throws Damaged for what it cannot read, and names `part` in the message.
class Items {
 public:
  // Reads the file from the given byte on.
  Items(std::string_view file, std::size_t start) : file_(file), rest_(file.substr(start)) {}

  std::int64_t integer();
  std::size_t count();
  double real();
  // The view lasts until the next item is read.
  std::string_view bytes();
  // A byte string, without the zero byte that ends it.
  std::string_view name();

  [[nodiscard]] bool next_is_zero();
  // How many items have been read. Lengths in the file count items too.
  [[nodiscard]] std::size_t position() const { return position_; }
  void skip(std::size_t items);

  // Says what is being read, as in "the list of styles".
  void enter(const char* part) { part_ = part; }
  [[noreturn]] void fail(std::string_view fault) const;

 private:
  char peek();
  std::string_view take_word();
  std::string_view take_list();
  std::string_view take_raw();
  // With its escapes still in it.
  std::string_view take_literal();
  // Stops before a string, and gives how many it skipped.
  std::size_t skip_numbers(std::size_t most);
  [[nodiscard]] std::int64_t to_integer(std::string_view word) const;
  [[noreturn]] void fail_cut_short() const;

  std::string_view file_;
  std::string_view rest_;
  std::size_t position_ = 0;
  const char* part_ = "the heading";
  std::string latest_;
  std::deque<std::string> kept_;
  std::unordered_map<std::int64_t, std::string_view> by_id_;
};

}  // namespace pupil::wxme
