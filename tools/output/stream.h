#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace pupil {

// Output that could not be delivered: a full disk, a closed pipe, an unwritable folder.
class OutputError : public std::runtime_error {
 public:
  // Says "cannot write to `destination`" and the cause that `error_number`, an errno, stands for.
  OutputError(std::string_view destination, int error_number);
};

// Buffered writing to a file descriptor that it does not own. Every failure throws OutputError.
// A terminal sees each write at once. Destruction does not flush, as it could not report a failure.
class Stream {
 public:
  Stream(int descriptor, std::string name);

  void write(std::string_view bytes);
  void flush();

  bool is_terminal() const { return is_terminal_; }
  // True on a terminal, unless NO_COLOR or TERM=dumb asks for plain text.
  bool wants_colour() const;

 private:
  void send(std::string_view bytes) const;

  int descriptor_;
  std::string name_;
  bool is_terminal_;
  std::string pending_;
};

}  // namespace pupil
