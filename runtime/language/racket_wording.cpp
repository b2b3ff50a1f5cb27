#include "runtime/language/racket_wording.h"

#include "runtime/print/printer.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

struct Contract {
  std::string_view needed;
  std::string_view contract;
  std::string_view only_for = {};  // names, each between spaces
};

// The first row that fits applies. A description that has no row stands as it is.
constexpr Contract contracts[] = {
    {"a number", "real?",
     " < > <= >= max min abs floor ceiling round truncate positive? negative? "},
    {"a number", "number?"},
    {"a list", "(and/c list? (not/c empty?))", " first "},
    {"a list of at least one element", "(and/c list? (not/c empty?))", " first "},
    {"a non-empty list", "(and/c list? (not/c empty?))"},
    {"a pair", "(cons/c any/c pair?)", " cadr cddr "},
    {"a pair", "(cons/c pair? any/c)", " caar cdar "},
    {"a pair whose cdr is a pair", "(cons/c any/c pair?)", " cadr cddr "},
    {"a pair whose car is a pair", "(cons/c pair? any/c)", " caar cdar "},
    {"a pair", "pair?"},
    {"a list", "list?"},
    {"a list of characters", "(listof char?)"},
    {"a list of strings", "(listof string?)"},
    {"a list of lists", "(listof list?)"},
    {"a list or a vector", "list?"},
    {"a boolean", "boolean?"},
    {"a box", "box?"},
    {"a character", "char?"},
    {"a finite number", "rational?"},
    {"a mutable pair", "mpair?"},
    {"a keyword", "keyword?"},
    {"a parameter", "parameter?"},
    {"a prompt tag", "continuation-prompt-tag?"},
    {"a natural number", "exact-nonnegative-integer?"},
    {"a positive natural number", "exact-positive-integer?"},
    {"a non-negative number", "(>=/c 0)"},
    {"a positive number", "(>/c 0)"},
    {"an integer", "integer?"},
    {"an exact integer", "exact-integer?"},
    {"a procedure", "procedure?"},
    {"a function", "procedure?"},
    {"a procedure of no arguments", "(procedure-arity-includes/c 0)"},
    {"a unary function", "(procedure-arity-includes/c 1)"},
    {"a binary function", "(procedure-arity-includes/c 2)"},
    {"a string", "string?"},
    {"a string or a symbol", "(or/c symbol? string?)"},
    {"a symbol", "symbol?"},
    {"a vector", "vector?"},
    {"a byte", "byte?"},
    {"a byte string", "bytes?"},
    {"a dictionary", "dict?"},
    {"a hash table", "hash?"},
    {"a mutable hash table", "(and/c hash? (not/c immutable?))"},
    {"an immutable hash table", "(and/c hash? immutable?)"},
    {"a set or a list", "generic-set?"},
    {"a mutable set", "set-mutable?"},
    {"a port", "port?"},
    {"an input port", "input-port?"},
    {"an output port", "output-port?"},
    {"a port that writes to a string", "(and/c output-port? string-port?)"},
    {"a string or a regular expression", "(or/c string? regexp?)"},
    {"a regular expression or a string", "(or/c regexp? byte-regexp? string? bytes?)"},
};

bool is_among(std::string_view names, const std::string& name) {
  return names.find(' ' + name + ' ') != std::string_view::npos;
}

std::string detail(std::string_view label, const std::string& text) {
  return "\n  " + std::string(label) + ": " + text;
}

// For `raise-argument-error`.
std::string word_own_violation(const Context& context, const Complaint& complaint) {
  std::string text = "contract violation" + detail("expected", complaint.needed) +
                     detail("given", show(context, complaint.received));
  if (complaint.arguments.size() < 2) return text;
  text += detail("argument position", ordinal_in_digits(complaint.position)) +
          "\n  other arguments...:";
  for (std::size_t i = 0; i < complaint.arguments.size(); ++i) {
    if (i != complaint.position) text += "\n   " + show(context, complaint.arguments[i]);
  }
  return text;
}

std::string word_violation(const Context& context, const Complaint& complaint) {
  const std::string given = show(context, complaint.received);
  const std::string& who = complaint.who;
  if (complaint.is_verbatim) return word_own_violation(context, complaint);
  if (complaint.needed.starts_with("a pattern whose")) {
    return "ill-formed pattern string" + detail("pattern string", given);
  }
  const bool is_short = complaint.needed.starts_with("a list of ");
  if (is_short && is_among(" list-ref list-tail ", who) && complaint.arguments.size() == 2) {
    return "index too large for list" + detail("index", show(context, complaint.arguments[1])) +
           detail("in", given);
  }
  if (is_short && is_among(" second third fourth fifth sixth seventh eighth ninth tenth ", who)) {
    return "list contains too few elements" + detail("list", given);
  }
  if (complaint.needed == "a list of pairs" && who.starts_with("ass")) {
    Value rest = complaint.received;
    for (std::size_t i = 0; i < limits::shown_value && rest.is_pair() && rest.car().is_pair(); ++i)
      rest = rest.cdr();
    const bool is_found = rest.is_pair() && !rest.car().is_pair();
    return "non-pair found in list" +
           (is_found ? detail("non-pair", show(context, rest.car())) : "") + detail("list", given);
  }
  if (complaint.needed == "a list" && is_among(" member memq memv assoc assq assv ", who)) {
    return "not a proper list" + detail("in", given);
  }
  return "contract violation" + detail("expected", contract_for(complaint)) +
         detail("given", given);
}

std::string word_index(const Context& context, const Complaint& complaint) {
  if (complaint.arguments.empty()) return word_violation(context, complaint);
  const Value whole = complaint.arguments[0];
  const std::string noun = is_text(whole) ? "string" : is_bytes(whole) ? "byte string" : "vector";
  const std::string given = show(context, complaint.received);
  if (whole.is_pair() || whole.is_null()) {
    return "index too large for list" + detail("index", given) + detail("in", show(context, whole));
  }
  const std::string shown = detail(noun, show(context, whole));
  if (complaint.kind == Complaint::Kind::EmptyIndex) {
    return "index is out of range for empty " + noun + detail("index", given) + shown;
  }
  const bool is_bound = is_among(" substring vector-copy ", complaint.who);
  const std::string index = !is_bound                 ? "index"
                            : complaint.position == 1 ? "starting index"
                                                      : "ending index";
  const auto [least, most] = complaint.range;
  if (is_bound && complaint.received.is_fixnum() && complaint.received.as_fixnum() < least) {
    return "ending index is smaller than starting index" + detail(index, given) +
           detail("starting index", std::to_string(least)) +
           detail("valid range", "[0, " + std::to_string(most) + "]") + shown;
  }
  const std::string range = std::to_string(is_bound ? 0 : least) + ", " + std::to_string(most);
  return index + " is out of range" + detail(index, given) +
         detail("valid range", "[" + range + "]") + shown;
}

// What Racket says in place of a reason that starts in this way.
struct Rewording {
  std::string_view reason;
  std::string_view text;
  std::string_view only_for = {};
};

constexpr Rewording rewordings[] = {
    {"needed arguments of the same length",
     "given list does not have the same size as the first list", " foldl foldr "},
    {"needed arguments of the same length", "all lists must have same size",
     " map for-each andmap ormap "},
    {"the logarithm of 0", "division by zero"},
};

// Pupil's reason follows, since it has the particulars.
std::string word_reason(const Complaint& complaint) {
  const std::string& reason = complaint.needed;
  if (reason.find(" for the pattern ") != std::string::npos &&
      complaint.range.least != complaint.count) {
    return "format string requires " + std::to_string(complaint.range.least) +
           " arguments, given " + std::to_string(complaint.count) + "\n  " + reason;
  }
  for (const Rewording& row : rewordings) {
    if (reason.starts_with(row.reason) &&
        (row.only_for.empty() || is_among(row.only_for, complaint.who))) {
      return std::string(row.text) + "\n  " + reason;
    }
  }
  return reason;
}

std::string word_arity(const Complaint& complaint) {
  const auto [least, most] = complaint.range;
  std::string text = complaint.who.starts_with("#<") ? "" : complaint.who + ": ";
  text += "arity mismatch;\n the expected number of arguments does not match the given number";
  if (complaint.kind == Complaint::Kind::ArgumentCount && (least == most || most == Arity::any)) {
    text += detail("expected", (least == most ? "" : "at least ") + std::to_string(least));
  }
  return text + detail("given", std::to_string(complaint.count));
}

}  // namespace

std::string contract_for(const Complaint& complaint) {
  for (const Contract& row : contracts) {
    if (row.needed == complaint.needed &&
        (row.only_for.empty() || is_among(row.only_for, complaint.who))) {
      return std::string(row.contract);
    }
  }
  return complaint.needed;
}

std::string word_as_racket(const Context& context, const Complaint& complaint) {
  using enum Complaint::Kind;
  const std::string who = complaint.who + ": ";
  switch (complaint.kind) {
    case Other: return who + word_reason(complaint);
    case Argument:
    case Received: return who + word_violation(context, complaint);
    case Instance:
      return who + "contract violation" + detail("expected", complaint.needed + "?") +
             detail("given", show(context, complaint.received));
    case Index:
    case EmptyIndex: return who + word_index(context, complaint);
    case NoCase: return word_arity(complaint);
    case ArgumentCount:
      // Unoptimised, these forms call a function of their own name with the values.
      if (!is_among(" let-values let*-values define-values ", complaint.who)) {
        return word_arity(complaint);
      }
      [[fallthrough]];
    case ResultCount:
      return "result arity mismatch;\n expected number of values not received" +
             detail("expected", std::to_string(complaint.range.least)) +
             detail("received", std::to_string(complaint.count));
    case UnknownKeyword:
      if (complaint.count == 0) {
        return "application: procedure does not accept keyword arguments" +
               detail("procedure", complaint.who);
      }
      return "application: procedure does not expect an argument with given keyword" +
             detail("procedure", complaint.who) + detail("given keyword", "#:" + complaint.needed);
    case MissingKeyword:
      return "application: required keyword argument not supplied" +
             detail("procedure", complaint.who) +
             detail("required keyword", "#:" + complaint.needed);
    case NotAFunction:
      return "application: not a procedure;\n expected a procedure that can be applied to "
             "arguments" +
             detail("given", show(context, complaint.received));
    case DivisionByZero: return who + "division by zero";
    case Uninitialised: return who + "undefined;\n cannot use before initialization";
    case NoPrompt:
      return who + "no corresponding prompt in the continuation" +
             detail("tag", show(context, complaint.received));
    case NotYetDefined:
    case ErrorCall:
    case Raise:
    case RaiseAgain: break;
  }
  return {};
}

}  // namespace pupil
