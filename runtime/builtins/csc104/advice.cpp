#include "runtime/builtins/csc104/advice.h"

#include <cctype>

#include "runtime/language/language.h"
#include "runtime/unicode.h"
#include "runtime/values/objects.h"

namespace pupil {

std::string advise_on_colour(const Complaint& complaint) {
  if (complaint.kind != Complaint::Kind::Argument || !complaint.needed.starts_with("a colour") ||
      !is_text(complaint.received)) {
    return "";
  }
  std::string constant = "colour:";
  for (const char letter : text_to_utf8(complaint.received)) {
    if (letter != ' ') constant += static_cast<char>(std::tolower(letter & 0xFF));
  }
  if (find_builtin(Language::Csc104, constant) == nullptr) {
    return "a colour is not a text: use a constant such as colour:red, or (list 100 0 0)";
  }
  return "a colour is not a text: write " + constant + ", without quotes";
}

}  // namespace pupil
