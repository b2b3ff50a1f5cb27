// Pictures in a terminal: as real images where it has a protocol for them, and else as coloured
// half blocks.
#pragma once

#include <string>

#include "runtime/print/rich_text.h"
#include "tools/output/stream.h"

namespace pupil {

class TerminalPictures {
 public:
  enum class Protocol : std::uint8_t { None, HalfBlocks, Kitty, Iterm2 };

  // Chooses by the environment. A stream that wants no colour gets no pictures.
  explicit TerminalPictures(const Stream& stream);
  TerminalPictures(Protocol protocol, int columns) : protocol_(protocol), columns_(columns) {}

  // The text, ready to write. With a protocol each picture replaces its stand-in. Half blocks take
  // several lines, so they go under the line that has the stand-in. A picture that cannot be drawn
  // is left as its stand-in.
  std::string show(const RichText& text) const;

 private:
  std::string show_inline(const RichText& text) const;
  std::string show_under_lines(const RichText& text) const;

  Protocol protocol_ = Protocol::None;
  int columns_ = 80;
};

// A program's output, with its pictures drawn if the stream is a terminal.
class TerminalOutput final : public Output {
 public:
  explicit TerminalOutput(Stream& stream) : stream_(stream), pictures_(stream) {}
  void write(std::string_view text) override { stream_.write(text); }
  void write_rich(const RichText& text) override;

 private:
  Stream& stream_;
  TerminalPictures pictures_;
};

}  // namespace pupil
