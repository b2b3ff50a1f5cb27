#include "tools/cli/views/terminal_pictures.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <optional>

#include "image/draw/render.h"
#include "image/files/files.h"
#include "image/files/png.h"

namespace pupil {
namespace {

using Protocol = TerminalPictures::Protocol;

constexpr int pixels_per_column = 8;
constexpr double tallest_image = 1000;
constexpr double tallest_blocks = 100;
constexpr int columns_between_blocks = 2;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

Protocol protocol_of_terminal() {
  const std::string_view chosen = environment("PUPIL_PICTURES");
  if (chosen == "none") return Protocol::None;
  if (chosen == "kitty") return Protocol::Kitty;
  if (chosen == "iterm2") return Protocol::Iterm2;
  const std::string_view term = environment("TERM");
  const std::string_view program = environment("TERM_PROGRAM");
  // A multiplexer inherits the variables of its terminal, but does not pass images on to it.
  if (chosen == "blocks" || term.starts_with("tmux") || term.starts_with("screen")) {
    return Protocol::HalfBlocks;
  }
  if (term == "xterm-kitty" || term == "xterm-ghostty" || !environment("KITTY_WINDOW_ID").empty()) {
    return Protocol::Kitty;
  }
  if (program == "iTerm.app" || program == "WezTerm" || environment("LC_TERMINAL") == "iTerm2") {
    return Protocol::Iterm2;
  }
  return Protocol::HalfBlocks;
}

// On white, since most pictures are black and most terminals dark.
std::optional<image::Bitmap> draw(const image::Picture& picture, double width, double height) {
  try {
    image::Unlimited budget;
    image::Bitmap bitmap = render_for_display(shrunk_to_fit(picture, width, height), budget);
    for (image::Colour& pixel : bitmap.pixels()) pixel = over(pixel, {255, 255, 255, 255});
    return bitmap;
  } catch (const image::Error&) {
    return std::nullopt;
  }
}

void append_kitty(std::string& out, std::string_view png) {
  constexpr std::size_t chunk = 4096;
  const std::string data = image::to_base64(png);
  for (std::size_t at = 0; at < data.size(); at += chunk) {
    out += at == 0 ? "\x1B_Ga=T,f=100,q=2," : "\x1B_G";
    out += at + chunk < data.size() ? "m=1;" : "m=0;";
    out.append(data, at, chunk) += "\x1B\\";
  }
}

void append_iterm2(std::string& out, std::string_view png) {
  out += "\x1B]1337;File=inline=1;size=" + std::to_string(png.size()) + ":";
  out += image::to_base64(png) + "\a";
}

void append_colour(std::string& out, const char* layer, image::Colour colour) {
  out += layer + std::to_string(colour.red) + ";" + std::to_string(colour.green) + ";" +
         std::to_string(colour.blue) + "m";
}

// Two rows of pixels: the upper as the colour of a half block, and the lower as its background.
void append_block_line(std::string& out, const image::Bitmap& bitmap, int y) {
  const image::Colour* upper = bitmap.row(y);
  const image::Colour* lower = y + 1 < bitmap.height() ? bitmap.row(y + 1) : nullptr;
  for (int x = 0; x < bitmap.width(); ++x) {
    if (x == 0 || upper[x] != upper[x - 1]) append_colour(out, "\x1B[38;2;", upper[x]);
    if (lower != nullptr && (x == 0 || lower[x] != lower[x - 1])) {
      append_colour(out, "\x1B[48;2;", lower[x]);
    }
    out += "▀";
  }
  out += "\x1B[0m";
}

// Gathers pictures side by side, and writes them when the terminal's width is used up.
class BlockRow {
 public:
  BlockRow(std::string& out, int columns) : out_(out), columns_(columns) {}

  void add(const image::Picture& picture) {
    std::optional<image::Bitmap> bitmap = draw(picture, columns_ - 1, tallest_blocks);
    if (!bitmap) return;
    if (used_ + bitmap->width() > columns_) flush();
    used_ += bitmap->width() + columns_between_blocks;
    height_ = std::max(height_, bitmap->height());
    bitmaps_.push_back(std::move(*bitmap));
  }

  void flush() {
    if (height_ > 0 && !out_.ends_with('\n')) out_ += '\n';
    for (int y = 0; y < height_; y += 2) {
      int gap = 0;
      for (const image::Bitmap& bitmap : bitmaps_) {
        if (y < bitmap.height()) {
          out_.append(static_cast<std::size_t>(gap), ' ');
          append_block_line(out_, bitmap, y);
        }
        gap = (y < bitmap.height() ? 0 : gap + bitmap.width()) + columns_between_blocks;
      }
      out_ += '\n';
    }
    bitmaps_.clear();
    used_ = height_ = 0;
  }

 private:
  std::string& out_;
  int columns_;
  int used_ = 0;
  int height_ = 0;
  std::vector<image::Bitmap> bitmaps_;
};

}  // namespace

TerminalPictures::TerminalPictures(const Stream& stream) {
  if (!stream.wants_colour()) return;
  protocol_ = protocol_of_terminal();
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1) columns_ = size.ws_col;
}

std::string TerminalPictures::show(const RichText& text) const {
  if (protocol_ == Protocol::None) return text.text;
  return protocol_ == Protocol::HalfBlocks ? show_under_lines(text) : show_inline(text);
}

std::string TerminalPictures::show_inline(const RichText& text) const {
  std::string out;
  std::size_t written = 0;
  for (const RichText::Inset& inset : text.pictures) {
    const std::optional<image::Bitmap> bitmap =
        draw(inset.picture, columns_ * pixels_per_column, tallest_image);
    if (!bitmap) continue;
    out.append(text.text, written, inset.begin - written);
    written = inset.end;
    (protocol_ == Protocol::Kitty ? append_kitty : append_iterm2)(out, encode_png(*bitmap));
  }
  return out.append(text.text, written);
}

std::string TerminalPictures::show_under_lines(const RichText& text) const {
  std::string out;
  std::size_t written = 0;
  BlockRow row(out, columns_);
  for (const RichText::Inset& inset : text.pictures) {
    if (inset.begin >= written) {
      row.flush();
      const std::size_t line_end = std::min(text.text.find('\n', inset.end), text.text.size() - 1);
      out.append(text.text, written, line_end + 1 - written);
      written = line_end + 1;
    }
    row.add(inset.picture);
  }
  row.flush();
  return out.append(text.text, written);
}

void TerminalOutput::write_rich(const RichText& text) {
  if (text.pictures.empty()) return stream_.write(text.text);
  stream_.write(pictures_.show(text));
}

}  // namespace pupil
