#include "vm/checks/assertions.h"

#include "image/compare.h"
#include "runtime/language/complaints.h"
#include "runtime/numbers/number.h"
#include "runtime/print/printer.h"
#include "runtime/values/equality.h"
#include "runtime/values/function.h"

namespace pupil {
namespace {

// Two values and an explanation together stay within twice the limit for one value.
constexpr std::size_t whole_value = limits::shown_value * 2 / 3;
constexpr std::size_t part_of_value = limits::shown_value / 8;
constexpr std::size_t deepest_path = 8;
constexpr std::size_t short_text = 20;

// Explaining has an allowance of its own, so that it cannot turn a wrong answer into a timeout.
class Allowance final : public Resources {
 public:
  void charge(std::uint64_t work) override {
    if (work > fuel_) throw Error(ErrorKind::Fuel, "too long to explain");
    fuel_ -= work;
  }
  void require_memory(std::uint64_t bytes) override {
    if (bytes > limits::test_memory) throw Error(ErrorKind::Memory, "too large to explain");
  }

 private:
  std::uint64_t fuel_ = limits::test_fuel;
};

std::string brief(const Context& context, Value value) {
  return show(context, value, part_of_value);
}

std::string text_from(Value text, std::size_t index) {
  const std::u32string_view rest = text_of(text).substr(index);
  if (rest.empty()) return "nothing more";
  std::string out;
  append_quoted(out, rest.substr(0, short_text));
  return rest.size() > short_text ? out + "…" : out;
}

// For two lists or vectors: whether this one has only `count` elements.
bool ends_after(Value sequence, std::size_t count) {
  if (sequence.is_object()) return fields_of(sequence).size() == count;
  for (; count > 0; --count) sequence = sequence.cdr();
  return sequence.is_null();
}

// Says how the two parts differ. Empty if showing them says it all.
std::string describe_parts(const Context& context, const Difference& difference,
                           Resources& resources) {
  const Value actual = difference.left;
  const Value expected = difference.right;
  if (is_picture(actual) && is_picture(expected)) {
    return image::describe_difference(picture_of(actual), picture_of(expected), resources);
  }
  if (is_number(actual) && is_number(expected) && is_float(actual) != is_float(expected)) {
    return "one number is exact and the other is inexact";
  }
  if (!difference.common_prefix) return {};
  const std::size_t index = *difference.common_prefix;
  const LanguageRecord& language = record_of(context.language);
  if (is_text(actual)) {
    const bool already_plain = !difference.path.empty() && text_of(actual).size() <= short_text;
    if (index == 0 || already_plain) return {};
    return "the " + std::string(language.strings) + " first differ at index " +
           std::to_string(index) + ", with " + text_from(actual, index) + " in place of " +
           text_from(expected, index);
  }
  const std::string noun = actual.is_object() ? "the vector " : "the list ";
  if (ends_after(actual, index)) return noun + "ends too soon, after " + count_of(index, "element");
  if (!ends_after(expected, index)) return {};
  return noun + (index == 0 ? "should be empty" : "should end after " + count_of(index, "element"));
}

void locate_difference(const Context& context, Value actual, Value expected, Mismatch& mismatch) {
  Allowance allowance;
  const Difference difference = first_difference(allowance, actual, expected, deepest_path);
  if (is_picture(difference.left) && is_picture(difference.right)) {
    mismatch.pictures = {picture_of(difference.left), picture_of(difference.right)};
  }
  std::string& text = mismatch.explanation;
  if (!difference.path.empty()) {
    text = "they first differ at index " + std::to_string(difference.path.back());
    for (std::size_t level = difference.path.size() - 1; level > 0; --level) {
      text += " of the element at index " + std::to_string(difference.path[level - 1]);
    }
    text += ", with " + brief(context, difference.left) + " in place of " +
            brief(context, difference.right);
  }
  const std::string detail = describe_parts(context, difference, allowance);
  if (!detail.empty()) text += text.empty() ? detail : ": " + detail;
}

Mismatch complete(const Context& context, Value actual, Value expected, Mismatch mismatch = {}) {
  print_bounded(context, actual, {}, mismatch.actual, whole_value);
  print_bounded(context, expected, {}, mismatch.expected, whole_value);
  RichText& message = mismatch.message;
  message.text = "received ";
  message.append(mismatch.actual);
  message.text += ", but expected ";
  message.append(mismatch.expected);
  if (!mismatch.explanation.empty()) message.text += "; " + mismatch.explanation;
  return mismatch;
}

// Why CSC104 does not compare these values. Empty if it does.
std::string_view objection_to(Value actual, Value expected) {
  if (is_function(actual) || is_function(expected)) {
    return "same! cannot compare functions, so compare the results of calling them";
  }
  if (is_float(actual) || is_float(expected)) {
    return "same! cannot compare inexact numbers, so round them or check that they are close";
  }
  return {};
}

}  // namespace

std::optional<Mismatch> judge_same(Context& context, Language language, Value actual,
                                   Value expected) {
  if (record_of(language).compares_only_exact_data) {
    if (const std::string_view objection = objection_to(actual, expected); !objection.empty()) {
      Mismatch mismatch;
      mismatch.explanation = objection;
      return complete(context, actual, expected, std::move(mismatch));
    }
  }
  if (equal(context, actual, expected)) return std::nullopt;
  return explain_mismatch(context, actual, expected);
}

std::optional<Mismatch> judge_truth(const Context& context, Value actual, bool expected) {
  if (actual == Value::boolean(expected)) return std::nullopt;
  return complete(context, actual, Value::boolean(expected));
}

Mismatch explain_mismatch(const Context& context, Value actual, Value expected) {
  Mismatch mismatch;
  try {
    locate_difference(context, actual, expected, mismatch);
  } catch (const Error&) {
    // The values are still shown, with as much of the explanation as was found.
  }
  return complete(context, actual, expected, std::move(mismatch));
}

}  // namespace pupil
