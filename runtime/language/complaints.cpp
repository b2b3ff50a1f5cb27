#include "runtime/language/complaints.h"

#include <array>

#include "runtime/language/real_names.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

std::string describe(Arity arity, std::size_t received) {
  if (arity.most == 0) return "no arguments";
  if (arity.least == arity.most) {
    return (received > arity.most ? "only " : "") + count_of(arity.most, "argument");
  }
  if (arity.most == Arity::any) return "at least " + count_of(arity.least, "argument");
  if (arity.least == 0) return "at most " + count_of(arity.most, "argument");
  return count_in_words(arity.least) + (arity.most == arity.least + 1 ? " or " : " to ") +
         count_of(arity.most, "argument");
}

std::string plain_reason(const Context& context, const Complaint& complaint) {
  using enum Complaint::Kind;
  const auto but_received = [&](const std::string& needed) {
    return "needed " + needed + ", but received " + show(context, complaint.received);
  };
  const std::size_t count = complaint.count;
  switch (complaint.kind) {
    case Other:
    case ErrorCall:
    case Raise:
    case RaiseAgain:
    case EmptyIndex: break;
    case Argument:
    case Index:
      return but_received(complaint.needed + " for the " + ordinal(complaint.position) +
                          " argument");
    case Instance: return but_received("an instance of " + complaint.needed);
    case Received:
    case NotAFunction: return but_received(complaint.needed);
    case ArgumentCount:
    case ResultCount:
      return "needed " + describe(complaint.range, count) + ", but received " +
             (count > 0 && count < complaint.range.least ? "only " : "") + count_in_words(count);
    case NoCase:
      return "has no case for " + std::to_string(count) + (count == 1 ? " argument" : " arguments");
    case UnknownKeyword: return "has no parameter with the keyword #:" + complaint.needed;
    case MissingKeyword: return "needed an argument with the keyword #:" + complaint.needed;
    case DivisionByZero: return "division by zero";
    case Uninitialised: return "was used before its definition";
    case NotYetDefined: return "was used before its definition gave it a value";
    case NoPrompt: return "there is no prompt with the tag " + show(context, complaint.received);
  }
  return complaint.needed;
}

// Says so if the real language's built-in takes the arguments that Pupil's has refused.
std::string gap_in_call(Language language, const Complaint& complaint) {
  const bool is_count = complaint.kind == Complaint::Kind::ArgumentCount;
  const bool is_keyword = complaint.kind == Complaint::Kind::UnknownKeyword;
  if (!complaint.is_builtin || !(is_count || is_keyword)) return "";
  for (const RealName& real : real_meanings(complaint.who)) {
    if (!is_always_open(language, real.library)) continue;
    if (is_keyword && real.accepts_keyword(complaint.needed)) {
      return "Pupil lacks its argument #:" + complaint.needed;
    }
    if (is_count && complaint.count > complaint.range.most && real.accepts(complaint.count)) {
      return "Pupil lacks the way to call it with " + count_of(complaint.count, "argument");
    }
  }
  return "";
}

[[noreturn]] void throw_complaint(Complaint complaint, std::string_view reason) {
  Error error(std::string(complaint.who).append(" : ").append(reason));
  error.complaint = std::make_shared<const Complaint>(std::move(complaint));
  throw error;
}

}  // namespace

void complain(const Context& context, Complaint complaint) {
  const std::string reason = plain_reason(context, complaint);
  throw_complaint(std::move(complaint), reason);
}

// The language's wording may not say which argument is wrong, and then the plain one is a note.
void word_error(const Context& context, Error& error) {
  if (error.complaint == nullptr || !error.plain_message.empty()) return;
  if (const std::string gap = gap_in_call(context.language, *error.complaint); !gap.empty()) {
    error.plain_message = std::exchange(error.message, error.complaint->who + " : " + gap);
    return;
  }
  const LanguageRecord& language = record_of(context.language);
  if (language.advise != nullptr && error.note.empty()) {
    error.note = language.advise(*error.complaint);
  }
  const auto word = language.word;
  if (word == nullptr) return;
  if (error.complaint->kind >= Complaint::Kind::ErrorCall) return;
  std::string message = word(context, *error.complaint);
  if (message.empty()) return;
  error.plain_message = std::exchange(error.message, std::move(message));
  const Complaint::Kind kind = error.complaint->kind;
  if (error.message.find('\n') != std::string::npos && kind != Complaint::Kind::Other) {
    error.note = error.plain_message;
  }
}

void complain(std::string_view who, std::string_view reason) {
  throw_complaint({.who = std::string(who), .needed = std::string(reason)}, reason);
}

void reject(Context& context, std::string_view who, std::string_view needed, Value received) {
  complain(context, {.kind = Complaint::Kind::Received,
                     .who = std::string(who),
                     .needed = std::string(needed),
                     .received = received});
}

Complaint wrong_argument(std::string_view who, std::string_view needed, std::size_t index,
                         std::span<const Value> arguments) {
  constexpr std::size_t most_kept = 16;
  Complaint complaint = {Complaint::Kind::Argument, std::string(who), std::string(needed), index};
  complaint.received = arguments[index];
  if (arguments.size() <= most_kept) complaint.arguments.assign(arguments.begin(), arguments.end());
  return complaint;
}

void reject_argument(Context& context, std::string_view who, std::string_view needed,
                     std::size_t index, std::span<const Value> arguments) {
  complain(context, wrong_argument(who, needed, index, arguments));
}

void reject_argument(Context& context, std::string_view who, std::string_view needed,
                     std::size_t index, Value received) {
  complain(context, {.kind = Complaint::Kind::Argument,
                     .who = std::string(who),
                     .needed = std::string(needed),
                     .position = index,
                     .received = received});
}

void reject_keyword_argument(Context& context, std::string_view who, std::string_view needed,
                             std::string_view keyword, Value received) {
  reject(context, who, std::string(needed) + " for #:" + std::string(keyword), received);
}

void reject_argument_count(Context& context, Value function, Arity arity, std::size_t count) {
  const std::string_view name = function_name(function);
  complain(context, {.kind = Complaint::Kind::ArgumentCount,
                     .who = name.empty() ? show(context, function) : std::string(name),
                     .range = arity,
                     .count = count,
                     .is_builtin = function.is_builtin()});
}

std::string count_in_words(std::size_t count) {
  constexpr auto words = std::to_array<std::string_view>(
      {"none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"});
  return count < words.size() ? std::string(words[count]) : std::to_string(count);
}

std::string ordinal(std::size_t index) {
  constexpr auto words =
      std::to_array<std::string_view>({"first", "second", "third", "fourth", "fifth", "sixth",
                                       "seventh", "eighth", "ninth", "tenth"});
  return index < words.size() ? std::string(words[index]) : ordinal_in_digits(index);
}

std::string ordinal_in_digits(std::size_t index) {
  constexpr auto endings = std::to_array<const char*>({"th", "st", "nd", "rd"});
  const std::size_t place = index + 1;
  const bool regular = place % 10 >= endings.size() || place / 10 % 10 == 1;
  return std::to_string(place) + endings[regular ? 0 : place % 10];
}

std::string count_of(std::size_t count, std::string_view noun) {
  std::string text = count == 0 ? "no" : count_in_words(count);
  return text.append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace pupil
