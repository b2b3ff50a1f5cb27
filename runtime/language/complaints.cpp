#include "runtime/language/complaints.h"

#include <array>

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

}  // namespace

void complain(std::string_view who, std::string_view reason) {
  throw Error(std::string(who).append(" : ").append(reason));
}

void reject(Context& context, std::string_view who, std::string_view needed, Value received) {
  complain(who, "needed " + std::string(needed) + ", but received " + show(context, received));
}

void reject_argument(Context& context, std::string_view who, std::string_view needed,
                     std::size_t index, Value received) {
  reject(context, who, std::string(needed) + " for the " + ordinal(index) + " argument", received);
}

void reject_argument_count(std::string_view who, Arity arity, std::size_t count) {
  const bool too_few = count > 0 && count < arity.least;
  complain(who, "needed " + describe(arity, count) + ", but received " + (too_few ? "only " : "") +
                    count_in_words(count));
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
  if (index < words.size()) return std::string(words[index]);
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
