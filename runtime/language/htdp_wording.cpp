#include "runtime/language/htdp_wording.h"

#include "runtime/builtins/library.h"
#include "runtime/language/racket_wording.h"
#include "runtime/numbers/functions.h"
#include "runtime/numbers/number.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

// How some functions refuse an argument. In the text, $ is the value, $0 to $2 are the arguments,
// @ is what was needed and ? its contract, and the position is # for "2nd" or ^ for "second".
struct Refusal {
  std::string_view names;  // each between spaces
  std::string_view text;
  std::string_view needed = {};  // the row applies only if that starts with this
  bool (*applies)(Value received) = nullptr;
};

bool is_fractional(Value value) { return is_number(value) && is_finite(value); }

// The first row that fits applies.
constexpr Refusal refusals[] = {
    {" not boolean->string ", "expected either #true or #false; given $"},
    {" boolean=? symbol=? compose make-list hash-has-key? hash-ref hash-ref! hash-set hash-set! "
     "hash-remove hash-remove! ",
     "expects ? as # argument, given $"},
    {" hash-update hash-update! ", "expects (any/c . -> . any/c), given $", "a unary"},
    {" assoc ", "expects (any/c any/c . -> . any/c), given $", "a binary"},
    {" image=? ", "expects a image; given: $; other arguments: $1"},
    {" =~ equal~? ", "^ argument must be of a non-negative-real, given $0, $1, and $2", "a non-n"},
    {" =~ ", "^ argument must be of a number, given $0, $1, and $2"},

    {" sqr ", "expected a number; given $"},
    {" range ", "expected a real, but received $", "a number"},
    {" sgn make-polar make-rectangular ", "expects a real, given $"},
    {" angle imag-part real-part magnitude ", "expects a complex-number, given $"},
    {" numerator denominator ", "expects a rational-number, given $"},
    {" inexact->exact ", "expects a number, given $"},
    {" gcd lcm ", "Pupil lacks this for fractions such as $", "", is_fractional},
    {" gcd lcm ", "expects a rational, given $"},
    {" integer-sqrt ", "the result for $ is a complex number, which Pupil lacks", "", is_integer},
    {" string->number ", "expects (integer-in 2 16), given $", "a radix"},
    {" list-ref ", "index reaches a non-pair\n  index: $1\n  in: $", "a list",
     [](Value value) { return !value.is_pair() && !value.is_null(); }},
    {" string-ref vector-ref vector-set! ",
     "expects an exact-nonnegative-integer as 2nd argument, given $\n  first argument...:\n   $0",
     "a natural"},
    {" vector-set! ",
     "expects a value that is a vector and a value that is not an immutable, given $", "a vector"},
    {" set-box! ", "expects a value that is a box and a value that is not an immutable, given $"},
    {" argmin argmax ", "contract violation\n  expected: real?\n  result: $", "a number from"},
    {" integer-sqrt ", "expects an integer, given $"},
    {" number->string-digits ", "expected a number as first argument; given $", "a number"},
    {" number->string-digits ", "expected a positive integer as second argument; given $", "a pos"},
    {" random ",
     "expects (or/c (integer-in 1 4294967087) pseudo-random-generator?) or a "
     "pseudo-random-generator, given $"},

    {" first rest ", "expects a non-empty list; given: $"},
    {" second ", "expects a list with 2 or more items; given: $"},
    {" third ", "expects a list with 3 or more items; given: $"},
    {" fourth ", "expects a list with 4 or more items; given: $"},
    {" fifth ", "expects a list with 5 or more items; given: $"},
    {" sixth ", "expects a list with 6 or more items; given: $"},
    {" seventh ", "expects a list with 7 or more items; given: $"},
    {" eighth ", "expects a list with 8 or more items; given: $"},
    {" cons member member? memq memq? remove remove-all ",
     "second argument must be a list, but received $0 and $1"},
    {" list* append ", "last argument must be a list, but received $", "a list at the end"},
    {" list-ref ", "index $ is not an exact nonnegative integer", "a natural"},
    {" assoc assq memf ", "not a proper list: $", "a list"},
    {" caaar cdaar ", "expects (cons/c (cons/c pair? any/c) any/c), given $"},
    {" caadr cdadr ", "expects (cons/c any/c (cons/c pair? any/c)), given $"},
    {" cadar cddar ", "expects (cons/c (cons/c any/c pair?) any/c), given $"},
    {" caddr cdddr ", "expects (cons/c any/c (cons/c any/c pair?)), given $"},
    {" cadddr ", "expects (cons/c any/c (cons/c any/c (cons/c any/c pair?))), given $"},

    {" string->int ", "expected a 1-letter string, but received a string: $", "a string"},
    {" implode ", "expected a list of 1-letter strings, but received $", "a list of"},
    {" implode ", "expected a list of 1-letter strings, but received: $"},
    {" string-ith ", "expected @ for the ^ argument, but received $"},
    {" explode replicate int->string string->int string-contains? string-alphabetic? "
     "string-numeric? string-whitespace? string-upper-case? string-lower-case? ",
     "expected @, but received $"},
    {" integer->char ", "expects a valid-unicode-scalar-value, given $"},
    {" make-string ", "expects a valid-string-length, given $", "a natural"},
    {" make-vector ", "expects a valid-vector-length, given $"},

    {" build-string ", "first argument must be a natural number, given $"},
    {" build-list build-vector ", "expects (exact-nonnegative-integer? . -> . any/c), given $",
     "a unary"},
    {" memf ", "expects (any/c . -> any/c), given $"},
    {" argmin argmax ", "expects (any/c . -> . real?) as 1st argument, given $", "a unary"},
    {" argmin argmax ",
     "expects a value that is a list and a value that is not an empty as 2nd argument, given $",
     "a non-empty"},
};

// Takes one word, or one part in brackets, from the front of a contract.
std::string_view take_contract(std::string_view& text) {
  std::size_t end = 0;
  for (int depth = 0; end < text.size() && (depth > 0 || text[end] != ' '); ++end) {
    depth += text[end] == '(' ? 1 : text[end] == ')' ? -1 : 0;
  }
  const std::string_view part = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return part;
}

// A contract of Racket's, in a student's words: "a list" for `list?`.
std::string describe_contract(std::string_view contract) {
  if (contract == "#f") return "false";
  if (contract == "(>/c 0)") return "a positive number";
  if (contract == "(>=/c 0)") return "a non-negative number";
  if (contract.ends_with('?')) return with_article(contract.substr(0, contract.size() - 1));
  const bool is_choice = contract.starts_with("(or/c ");
  if (!is_choice && !contract.starts_with("(and/c ") && !contract.starts_with("(not/c ")) {
    return std::string(contract);
  }
  std::string_view parts = contract.substr(1, contract.size() - 2);
  std::string text = take_contract(parts) == "not/c" ? "a value that is not "
                     : is_choice                     ? ""
                                                     : "a value that is ";
  for (std::size_t count = 0; !parts.empty(); ++count) {
    const std::string_view part = take_contract(parts);
    if (count > 0) text += count > 1 || !parts.empty() ? ", " : " ";
    if (count > 0 && parts.empty()) text += is_choice ? "or " : "and ";
    text += describe_contract(part);
  }
  return text;
}

std::string fill_refusal(const Context& context, std::string_view text,
                         const Complaint& complaint) {
  std::string message;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto index = i + 1 < text.size() ? static_cast<std::size_t>(text[i + 1] - '0') : 3;
    if (text[i] == '$' && index < 3) {
      if (index < complaint.arguments.size())
        message += show_in_message(context, complaint.arguments[index]);
      ++i;
    } else if (text[i] == '$') {
      message += show_in_message(context, complaint.received);
    } else if (text.substr(i).starts_with("? as")) {
      message += describe_contract(contract_for(complaint));
    } else if (text.substr(i).starts_with("# ")) {
      message += ordinal_in_digits(complaint.position);
    } else if (text[i] == '@' || text[i] == '^') {
      message += text[i] == '@' ? complaint.needed : ordinal(complaint.position);
    } else {
      message += text[i];
    }
  }
  return message;
}

std::string word_call_of(const Context& context, Value value) {
  return "function call: expected a function after the open parenthesis, but received " +
         show_in_message(context, value);
}

std::string word_refusal(const Context& context, const Complaint& complaint) {
  const std::string who =
      complaint.who == "string-contains-ci?" ? "string-contains?" : complaint.who;
  if (complaint.needed == "a list of pairs" && complaint.received.is_pair()) {
    Value rest = complaint.received;
    for (std::size_t n = 0; n < limits::kibibyte && rest.car().is_pair() && rest.cdr().is_pair();
         ++n) {
      rest = rest.cdr();
    }
    return who + ": non-pair found in list\n  non-pair: " + show_in_message(context, rest.car()) +
           "\n  list: " + show_in_message(context, complaint.received);
  }
  if (who == "apply" && complaint.position == 0) return word_call_of(context, complaint.received);
  if (who == "atan" && complaint.arguments.size() == 2) {
    return "atan: expects a real, given " + show_in_message(context, complaint.received);
  }
  for (const Refusal& row : refusals) {
    if (row.names.find(' ' + who + ' ') != std::string_view::npos &&
        complaint.needed.starts_with(row.needed) &&
        (row.applies == nullptr || row.applies(complaint.received))) {
      return who + ": " + fill_refusal(context, row.text, complaint);
    }
  }
  std::string message = word_as_racket(context, complaint);
  if (!message.starts_with(who + ": contract violation")) return message;
  return who + ": expects " + describe_contract(contract_for(complaint)) + ", given " +
         show_in_message(context, complaint.received);
}

std::string spell_function(Value function) {
  // Racket has a name for only the built-ins that these languages take from it unchanged.
  if (function.is_builtin() && (builtin_of(function).vocabulary != Vocabulary::Htdp ||
                                builtin_of(function).name == "cons")) {
    return std::string(function_name(function));
  }
  const Arity arity = function.is_builtin()   ? builtin_of(function).arity
                      : function.is_closure() ? routine_of(function).arity
                                              : Arity{1, 1};
  std::string parameters;
  for (std::uint32_t i = 1; i <= arity.least; ++i)
    parameters += (i > 1 ? " a" : "a") + std::to_string(i);
  if (arity.most == arity.least) return "(lambda (" + parameters + ") ...)";
  return arity.least == 0 ? "(lambda args ...)" : "(lambda (" + parameters + " . args) ...)";
}

}  // namespace

std::string word_as_htdp(const Context& context, const Complaint& complaint) {
  using enum Complaint::Kind;
  const auto [least, most] = complaint.range;
  switch (complaint.kind) {
    case Argument:
    case Received: return word_refusal(context, complaint);
    case Instance:
      return complaint.who + ": expects " + with_article(complaint.needed) + ", given " +
             show_in_message(context, complaint.received);
    case ArgumentCount: {
      const bool is_anonymous = complaint.who.starts_with("(lambda ");
      if (!is_anonymous && (least == most || most == Arity::any)) {
        return complaint.who + ": " + describe_wrong_count(complaint.range, complaint.count);
      }
      const std::string message = word_as_racket(context, complaint);
      return is_anonymous ? message.substr(complaint.who.size() + 2) : message;
    }
    case NotAFunction: return word_call_of(context, complaint.received);
    case Other:
      if (complaint.needed == "the logarithm of 0 is undefined") return "log: division by zero";
      if (complaint.needed.starts_with("the angle of 0"))
        return "atan2: undefined for values 0 and 0";
      return word_as_racket(context, complaint);
    case Uninitialised: return "local variable used before its definition: " + complaint.who;
    case NotYetDefined: return complaint.who + " is used here before its definition";
    default: return word_as_racket(context, complaint);
  }
}

std::string show_in_message(const Context& context, Value value) {
  constexpr std::size_t width = 256;
  std::string text = show(context, value, 4 * width + 4);
  if (count_code_points(text) <= width) return text;
  std::size_t end = 0;
  for (std::size_t count = 0; count < width - 3; ++count) decode_utf8(text, end);
  return text.substr(0, end) + "...";
}

std::string describe_wrong_count(Arity arity, std::size_t count) {
  const bool too_few = count < arity.least;
  std::string text = arity.most == Arity::any ? "expects at least " : "expects ";
  text += arity.least == 0 ? "no" : (too_few ? "" : "only ") + std::to_string(arity.least);
  text += arity.least > 1 ? " arguments, but found " : " argument, but found ";
  return text + (count == 0 ? "none" : (too_few ? "only " : "") + std::to_string(count));
}

std::string with_article(std::string_view noun) {
  const bool starts_with_vowel =
      !noun.empty() && std::string_view("aeiou").find(noun[0]) != std::string_view::npos;
  return (starts_with_vowel ? "an " : "a ") + std::string(noun);
}

std::string spell_as_htdp(Value value) {
  if (is_function(value)) return spell_function(value);
  if (is_picture(value)) return "#<image>";
  if (has_kind(value, Kind::Promise)) return "(delay ...)";
  return value.is_void() ? "(void)" : "";
}

}  // namespace pupil
