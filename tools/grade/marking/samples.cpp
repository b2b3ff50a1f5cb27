#include "tools/grade/marking/samples.h"

#include <algorithm>
#include <cstdlib>

#include "image/compose.h"
#include "image/shapes.h"
#include "runtime/numbers/number.h"
#include "runtime/unicode.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

std::int64_t simplest_between(std::int64_t low, std::int64_t high) {
  return std::clamp<std::int64_t>(0, low, high);
}

std::uint64_t count_between(std::int64_t low, std::int64_t high) {
  return static_cast<std::uint64_t>(high - low) + 1;
}

const InputSet& generator_of_part(const InputSet& generator, std::size_t index) {
  return generator.parts[generator.is_sequence() ? 0 : index];
}

class Shrinker {
 public:
  explicit Shrinker(const std::function<bool()>& still_fails) : still_fails_(still_fails) {}

  // Each of these says whether it made the sample simpler.
  bool simplify(const InputSet& generator, Sample& sample) {
    if (generator.is_atom()) return simplify_number(generator, sample.number);
    bool simpler = generator.is_sequence() && shorten(generator, sample.parts);
    for (std::size_t i = 0; i < sample.parts.size(); ++i) {
      simpler |= simplify(generator_of_part(generator, i), sample.parts[i]);
    }
    return simpler;
  }

 private:
  static constexpr std::int64_t scanned_numbers = 32;

  bool attempt() { return attempts_++ < limits::shrinking_attempts && still_fails_(); }

  bool try_number(const InputSet& generator, std::int64_t& number, std::int64_t candidate) {
    if (candidate < generator.low || candidate > generator.high) return false;
    const std::int64_t before = std::exchange(number, candidate);
    if (attempt()) return true;
    number = before;
    return false;
  }

  // Halving finds a threshold anywhere, but steps over a fault in, say, the multiples of 7. So the
  // simplest numbers are first tried one by one.
  bool simplify_number(const InputSet& generator, std::int64_t& number) {
    const std::int64_t target = simplest_between(generator.low, generator.high);
    const std::int64_t original = number;
    for (std::int64_t distance = 0; distance < scanned_numbers; ++distance) {
      for (const std::int64_t candidate : {target + distance, target - distance}) {
        if (candidate == number) return false;
        if (try_number(generator, number, candidate)) return true;
        if (distance == 0) break;
      }
    }
    for (std::int64_t step = (number - target) / 2; step != 0; step /= 2) {
      while (std::abs(number - target) > std::abs(step) &&
             try_number(generator, number, number - step)) {
      }
    }
    return number != original;
  }

  bool shorten(const InputSet& generator, std::vector<Sample>& parts) {
    const std::ptrdiff_t original = std::ssize(parts);
    for (std::ptrdiff_t run = original - generator.low; run > 0; run /= 2) {
      std::ptrdiff_t start = 0;
      while (start + run <= std::ssize(parts) && std::ssize(parts) - run >= generator.low &&
             attempts_ < limits::shrinking_attempts) {
        const std::vector<Sample> removed(parts.begin() + start, parts.begin() + start + run);
        parts.erase(parts.begin() + start, parts.begin() + start + run);
        if (attempt()) continue;
        parts.insert(parts.begin() + start, removed.begin(), removed.end());
        start += run;
      }
    }
    return std::ssize(parts) < original;
  }

  const std::function<bool()>& still_fails_;
  std::size_t attempts_ = 0;
};

image::Picture make_shape(const Sample& shape) {
  static constexpr image::Colour colours[InputSet::colour_count] = {
      image::black, {255, 0, 0, 255}, {0, 128, 0, 255}, {0, 0, 255, 255}};
  const auto width = static_cast<double>(shape.parts[InputSet::Width].number);
  const auto height = static_cast<double>(shape.parts[InputSet::Height].number);
  const image::Paint paint = {colours[shape.parts[InputSet::Colour].number]};
  switch (shape.parts[InputSet::Outline].number) {
    case 0: return image::rectangle(width, height, paint);
    case 1: return image::oval(width, height, paint);
    case 2: return image::triangle(width, paint);
    default: return image::star(width, paint);
  }
}

image::Picture make_drawing(const Sample& sample) {
  image::Picture drawing = make_shape(sample.parts[0]);
  for (const Sample& shape : std::span(sample.parts).subspan(1)) {
    switch (shape.parts[InputSet::Placement].number) {
      case 0: drawing = image::beside(drawing, make_shape(shape)); break;
      case 1: drawing = image::above(drawing, make_shape(shape)); break;
      default: drawing = image::overlaid(make_shape(shape), drawing);
    }
  }
  return drawing;
}

char32_t character_of(const InputSet& generator, const Sample& sample) {
  return generator.alphabet[static_cast<std::size_t>(sample.number)];
}

std::u32string characters_of(const InputSet& generator, const Sample& sample) {
  std::u32string characters;
  for (const Sample& part : sample.parts) characters += character_of(generator.parts[0], part);
  return characters;
}

}  // namespace

Sampler::Sampler(const InputSet& inputs, std::uint32_t trials, std::uint64_t seed)
    : inputs_(inputs), state_(seed), trials_(trials) {
  std::uint64_t count = 1;
  for (const InputSet& part : inputs.parts) {
    if (!part.is_atom() || count_between(part.low, part.high) > trials / count) return;
    count *= count_between(part.low, part.high);
  }
  exhaustive_ = true;
  trials_ = count;
}

bool Sampler::next(Sample& sample) {
  if (trial_ == trials_) return false;
  if (exhaustive_) {
    sample.parts.resize(inputs_.parts.size());
    std::uint64_t digits = trial_;
    for (std::size_t i = 0; i < sample.parts.size(); ++i) {
      const InputSet& part = inputs_.parts[i];
      sample.parts[i].number =
          part.low + static_cast<std::int64_t>(digits % count_between(part.low, part.high));
      digits /= count_between(part.low, part.high);
    }
  } else {
    draw(inputs_, sample);
  }
  ++trial_;
  return true;
}

// SplitMix64. The standard library's distributions differ from one implementation to the next.
std::uint64_t Sampler::random_below(std::uint64_t bound) {
  std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return (bits ^ bits >> 31) % bound;
}

// Faults gather at the ends of a range and among small, repeated values, so those come often.
std::int64_t Sampler::draw_between(std::int64_t low, std::int64_t high) {
  const std::int64_t simplest = simplest_between(low, high);
  const bool is_early = trial_ < trials_ / 4;
  if (!is_early && random_below(8) == 0) return random_below(2) == 0 ? low : high;
  if (is_early || random_below(8) == 0) {
    const auto radius = static_cast<std::int64_t>(is_early ? (trial_ + 1) / 2 : 2);
    low = std::max(low, simplest - radius);
    high = std::min(high, simplest + radius);
  }
  return low + static_cast<std::int64_t>(random_below(count_between(low, high)));
}

void Sampler::draw(const InputSet& generator, Sample& sample) {
  if (generator.is_atom()) {
    sample.number = draw_between(generator.low, generator.high);
    return;
  }
  sample.parts.resize(generator.is_sequence()
                          ? static_cast<std::size_t>(draw_between(generator.low, generator.high))
                          : generator.parts.size());
  for (std::size_t i = 0; i < sample.parts.size(); ++i) {
    draw(generator_of_part(generator, i), sample.parts[i]);
  }
}

void shrink(const InputSet& generator, Sample& sample, const std::function<bool()>& still_fails) {
  Shrinker shrinker(still_fails);
  while (shrinker.simplify(generator, sample)) {
  }
}

void list_choices(const InputSet& generator, const Sample& sample,
                  std::vector<const SuiteExpression*>& choices) {
  if (generator.kind == InputSet::Kind::Choice) {
    choices.push_back(&generator.choices[static_cast<std::size_t>(sample.number)]);
  } else if (generator.kind == InputSet::Kind::Tuple || generator.kind == InputSet::Kind::List) {
    for (std::size_t i = 0; i < sample.parts.size(); ++i) {
      list_choices(generator_of_part(generator, i), sample.parts[i], choices);
    }
  }
}

Value make_value(Context& context, const InputSet& generator, const Sample& sample,
                 std::span<const Value>& chosen) {
  switch (generator.kind) {
    case InputSet::Kind::Integer: return Value::fixnum(sample.number);
    case InputSet::Kind::Boolean: return Value::boolean(sample.number != 0);
    case InputSet::Kind::Character: return Value::character(character_of(generator, sample));
    case InputSet::Kind::Choice: return std::exchange(chosen, chosen.subspan(1)).front();
    case InputSet::Kind::Text: return make_text(context.heap, characters_of(generator, sample));
    case InputSet::Kind::Symbol:
      return context.symbols.intern(to_utf8(characters_of(generator, sample)));
    case InputSet::Kind::Picture: return make_picture(context.heap, make_drawing(sample));
    case InputSet::Kind::Fraction: {
      const std::int64_t whole = sample.parts[0].number;
      const std::int64_t denominator = sample.parts[1].number;
      const std::int64_t extra = whole == generator.high ? 0 : sample.parts[2].number % denominator;
      return make_fraction(context, whole * denominator + extra, denominator);
    }
    case InputSet::Kind::Tuple:
    case InputSet::Kind::List: break;
  }
  ListBuilder list(context.heap);
  for (std::size_t i = 0; i < sample.parts.size(); ++i) {
    list.add(make_value(context, generator_of_part(generator, i), sample.parts[i], chosen));
  }
  return list.finish();
}

}  // namespace pupil
