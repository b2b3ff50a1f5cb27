// Each structure's fields are listed once, in a `transfer` function that an Encoder and a Decoder
// both run, so the two directions cannot drift apart.
#include "tools/grade/result_codec.h"

#include <array>
#include <charconv>
#include <concepts>
#include <limits>
#include <type_traits>

namespace pupil {
namespace {

constexpr std::string_view status_letters = ".FETM?";  // In the order of Status.
constexpr char part_marks_letter = '/';

template <typename Given, typename Wanted>
concept Is = std::same_as<std::remove_const_t<Given>, Wanted>;

void transfer(auto& coder, Is<Problem> auto& problem) {
  coder(problem.message, problem.file, problem.line, problem.column, problem.source);
}
void transfer(auto& coder, Is<Shown::Range> auto& range) { coder(range.begin, range.end); }
void transfer(auto& coder, Is<Shown> auto& shown) {
  coder(shown.text, shown.pictures, shown.marked);
}
void transfer(auto& coder, Is<ListedFile> auto& file) { coder(file.name, file.content); }
void transfer(auto& coder, Is<Feedback> auto& feedback) {
  coder(feedback.call, feedback.expected, feedback.actual, feedback.difference, feedback.place,
        feedback.steps, feedback.steps_complete);
}
void transfer(auto& coder, Is<Submitter> auto& submitter) {
  coder(submitter.name, submitter.number, submitter.email);
}
void transfer(auto& coder, Is<Provenance> auto& origin) {
  coder(origin.platform, origin.arrival.is_late, origin.arrival.time, origin.submitters);
}
void transfer(auto& coder, Is<SubmissionResult> auto& result) {
  coder(result.id, result.name, result.file, result.tests, result.problems, result.own.held,
        result.own.failed, result.own.failures, result.review.reasons, result.origin,
        result.listed);
}

class Encoder {
 public:
  explicit Encoder(std::string& out) : out_(out) {}

  void operator()(const auto&... fields) { (put(fields), ...); }

 private:
  template <typename Field>
  void put(const Field& field) {
    if constexpr (std::is_integral_v<Field>) {
      std::array<char, std::numeric_limits<uint64_t>::digits10 + 1> digits{};
      const auto written =
          std::to_chars(digits.begin(), digits.end(), static_cast<uint64_t>(field));
      out_.append(digits.data(), static_cast<size_t>(written.ptr - digits.data())) += ' ';
    } else {
      transfer(*this, field);
    }
  }
  template <typename Item>
  void put(const std::vector<Item>& items) {
    put(items.size());
    for (const Item& item : items) {
      put(item);
    }
  }
  void put(const std::string& text) {
    put(text.size());
    out_ += text;
  }
  void put(Platform platform) { put(static_cast<uint8_t>(platform)); }
  void put(const TestResult& test) {
    if (test.part_marks != Points()) {
      out_ += part_marks_letter;
      (*this)(test.part_marks.numerator(), test.part_marks.denominator());
    }
    out_ += status_letters[static_cast<size_t>(test.status)];
    if (test.status != Status::Pass) {
      (*this)(test.message, test.feedback != nullptr);
      if (test.feedback) {
        put(*test.feedback);
      }
    }
  }

  std::string& out_;
};

// After a fault the rest of the input is dropped, so that every later field comes out empty.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  void operator()(auto&... fields) { (get(fields), ...); }
  [[nodiscard]] bool succeeded() const { return sound_ && rest_.empty(); }

 private:
  void fail() {
    sound_ = false;
    rest_ = {};
  }
  uint64_t number_up_to(uint64_t most) {
    uint64_t number = 0;
    const char* end = rest_.data() + rest_.size();
    const auto read = std::from_chars(rest_.data(), end, number);
    if (read.ec != std::errc() || read.ptr == end || *read.ptr != ' ' || number > most) {
      fail();
      return 0;
    }
    rest_.remove_prefix(static_cast<size_t>(read.ptr - rest_.data()) + 1);
    return number;
  }
  // Every item takes a byte at least, so a damaged length cannot ask for much memory.
  size_t length() {
    const size_t length = number_up_to(rest_.size());
    if (length > rest_.size()) {
      fail();
      return 0;
    }
    return length;
  }

  template <typename Field>
  void get(Field& field) {
    if constexpr (std::is_integral_v<Field>) {
      field = static_cast<Field>(number_up_to(std::numeric_limits<Field>::max()));
    } else {
      transfer(*this, field);
    }
  }
  template <typename Item>
  void get(std::vector<Item>& items) {
    items.resize(length());
    for (Item& item : items) {
      get(item);
    }
  }
  void get(std::string& text) {
    const size_t size = length();
    text = rest_.substr(0, size);
    rest_.remove_prefix(size);
  }
  void get(Platform& platform) {
    platform = static_cast<Platform>(number_up_to(static_cast<uint8_t>(last_platform)));
  }
  void get(TestResult& test) {
    test.message.clear();
    test.feedback.reset();
    test.part_marks = {};
    if (rest_.starts_with(part_marks_letter)) {
      rest_.remove_prefix(1);
      std::int64_t numerator = 0;
      std::int64_t denominator = 0;
      (*this)(numerator, denominator);
      if (denominator == 0) return fail();
      test.part_marks = Points(numerator, denominator);
    }
    test.adjustment.reset();
    const size_t status = rest_.empty() ? std::string_view::npos : status_letters.find(rest_[0]);
    if (status == std::string_view::npos) {
      fail();
      return;
    }
    rest_.remove_prefix(1);
    test.status = static_cast<Status>(status);
    if (test.status != Status::Pass) {
      bool has_feedback = false;
      (*this)(test.message, has_feedback);
      if (has_feedback) {
        test.feedback = std::make_unique<Feedback>();
        get(*test.feedback);
      }
    }
  }

  std::string_view rest_;
  bool sound_ = true;
};

}  // namespace

void encode(const SubmissionResult& result, std::string& out) { Encoder{out}(result); }

bool decode(std::string_view bytes, SubmissionResult& result) {
  Decoder decoder(bytes);
  decoder(result);
  result.amendments = {};
  return decoder.succeeded();
}

}  // namespace pupil
