#include "compiler/reader/typed_input.h"

#include <utility>

#include "compiler/reader/lexer.h"

namespace pupil {

bool TypedInput::add_line(std::string_view line) {
  using reading::Token;
  text_ += line;
  Compilation scratch({});
  scratch.sources.push_back({"", text_.substr(scanned_), {}});
  reading::Lexer lexer(scratch, 0, language_);
  for (Token token = lexer.next(); token != Token::End; token = lexer.next()) {
    if (token == Token::UnclosedText || token == Token::UnclosedComment) {
      scanned_ += lexer.start().offset;
      return false;
    }
    if (token == Token::Close && depth_ == 0) return true;
    if (token == Token::Close) --depth_;
    if (token == Token::Open) ++depth_;
    awaits_datum_ = token == Token::Prefix || token == Token::DatumComment;
  }
  scanned_ = text_.size();
  return depth_ == 0 && !awaits_datum_;
}

std::string TypedInput::take() { return std::exchange(*this, TypedInput(language_)).text_; }

}  // namespace pupil
