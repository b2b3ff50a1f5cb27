// A value is one 64-bit word. Its low three bits say how to read the rest:
//
//   integer:61                         000   fixnum
//   address                            001   pair
//   address                            010   closure
//   address                            011   any other heap object; its header gives the kind
//   numerator:32   denominator:29      100   small fraction, in lowest terms
//   a double, rotated                  101   float of ordinary magnitude
//   (never a value)                    110   header of a heap object
//   payload:56           kind:5        111   constant, character, symbol, keyword, built-in or type
//
// Every exact number has one representation, the smallest that holds it, and so has every float.
// Two immediates are therefore the same value exactly when they are the same word.
#pragma once

#include <bit>
#include <cstdint>

namespace pupil {

struct StructureType;

enum class Tag : std::uint8_t { Fixnum, Pair, Closure, Object, Fraction, Float, Header, Special };

class Value {
 public:
  static constexpr int tag_bits = 3;
  static constexpr std::uint32_t tag_mask = 7;
  static constexpr int payload_shift = 8;
  static constexpr int float_rotation = 5;
  static constexpr std::uint64_t float_bias = std::uint64_t{1 + 2 * 5} << 58;
  static constexpr std::int64_t max_fixnum = (std::int64_t{1} << 60) - 1;
  static constexpr std::int64_t min_fixnum = -max_fixnum - 1;
  static constexpr std::int64_t max_small_denominator = (std::int64_t{1} << 29) - 1;

  // The fixnum 0.
  constexpr Value() = default;

  static constexpr Value from_bits(std::uint64_t bits) { return Value(bits); }
  constexpr std::uint64_t bits() const { return bits_; }
  constexpr std::int64_t signed_bits() const { return static_cast<std::int64_t>(bits_); }
  constexpr Tag tag() const { return static_cast<Tag>(bits_ & tag_mask); }

  // Identity, as `eq?` sees it.
  friend constexpr bool operator==(Value, Value) = default;

  static constexpr bool fits_fixnum(std::int64_t n) { return n >= min_fixnum && n <= max_fixnum; }
  static constexpr Value fixnum(std::int64_t n) {
    return Value(static_cast<std::uint64_t>(n) << tag_bits);
  }
  constexpr bool is_fixnum() const { return tag() == Tag::Fixnum; }
  constexpr std::int64_t as_fixnum() const { return signed_bits() >> tag_bits; }

  static constexpr bool fits_small_fraction(std::int64_t numerator, std::int64_t denominator) {
    return numerator == static_cast<std::int32_t>(numerator) &&
           denominator <= max_small_denominator;
  }
  // The parts must fit and be in lowest terms, with a denominator above 1.
  static constexpr Value small_fraction(std::int64_t numerator, std::int64_t denominator) {
    return Value(static_cast<std::uint64_t>(numerator) << 32 |
                 static_cast<std::uint64_t>(denominator) << tag_bits | word(Tag::Fraction));
  }
  constexpr bool is_small_fraction() const { return tag() == Tag::Fraction; }
  constexpr std::int64_t small_numerator() const { return signed_bits() >> 32; }
  constexpr std::int64_t small_denominator() const {
    return static_cast<std::uint32_t>(bits_) >> tag_bits;
  }

  // A double tags itself: after a bias, three bits of its exponent are the tag for zero, infinity
  // and every magnitude from about 1e-19 to 1e19. The result is a value only if it
  // is_small_float(); make_float() puts any other double on the heap.
  static constexpr Value try_small_float(double x) {
    return Value(std::rotl(std::bit_cast<std::uint64_t>(x) + float_bias, float_rotation));
  }
  constexpr bool is_small_float() const { return tag() == Tag::Float; }
  constexpr double as_small_float() const {
    return std::bit_cast<double>(std::rotr(bits_, float_rotation) - float_bias);
  }

  static constexpr Value boolean(bool truth) { return special(Special::Boolean, truth ? 1 : 0); }
  static constexpr Value null() { return special(Special::Constant, 0); }
  static constexpr Value void_value() { return special(Special::Constant, 1); }
  // What a variable holds before its definition has run. Programs never see it.
  static constexpr Value undefined() { return special(Special::Constant, 2); }
  static constexpr Value eof() { return special(Special::Constant, 3); }
  // Among the parts of a structure, it stands for fields that are not shown.
  static constexpr Value hidden() { return special(Special::Constant, 4); }
  constexpr bool is_boolean() const { return is(Special::Boolean); }
  constexpr bool is_false() const { return *this == boolean(false); }
  constexpr bool is_null() const { return *this == null(); }
  constexpr bool is_void() const { return *this == void_value(); }
  constexpr bool is_undefined() const { return *this == undefined(); }

  static constexpr Value character(char32_t code) { return special(Special::Character, code); }
  constexpr bool is_character() const { return is(Special::Character); }
  constexpr char32_t as_character() const { return static_cast<char32_t>(payload()); }

  // A symbol is an index into its machine's SymbolTable.
  static constexpr Value symbol(std::uint32_t index) { return special(Special::Symbol, index); }
  constexpr bool is_symbol() const { return is(Special::Symbol); }
  constexpr std::uint32_t symbol_index() const { return payload(); }

  // A keyword, such as #:key, has the index of the symbol with its name.
  static constexpr Value keyword(Value symbol) {
    return special(Special::Keyword, symbol.symbol_index());
  }
  constexpr bool is_keyword() const { return is(Special::Keyword); }

  // The payload is the type's address.
  static Value structure_type(const StructureType* type) {
    return special(Special::Type, reinterpret_cast<std::uintptr_t>(type));
  }
  constexpr bool is_structure_type() const { return is(Special::Type); }
  const StructureType* as_structure_type() const {
    return reinterpret_cast<const StructureType*>(bits_ >> payload_shift);
  }

  // A built-in is an index into the Library.
  static constexpr Value builtin(std::uint32_t index) { return special(Special::Builtin, index); }
  constexpr bool is_builtin() const { return is(Special::Builtin); }
  constexpr std::uint32_t builtin_index() const { return payload(); }

  static Value pointer(const Value* address, Tag tag) {
    return Value(reinterpret_cast<std::uintptr_t>(address) + word(tag));
  }
  constexpr bool is_pointer() const { return (bits_ & tag_mask) - 1 < 3; }
  // The words of a heap object. Naming the tag lets it fold into the addressing mode.
  Value* words(Tag tag) const { return reinterpret_cast<Value*>(bits_ - word(tag)); }

  constexpr bool is_pair() const { return has(Tag::Pair); }
  constexpr bool is_closure() const { return has(Tag::Closure); }
  constexpr bool is_object() const { return has(Tag::Object); }

  // Changing either part of an existing pair must go through Heap::store.
  Value& car() const { return words(Tag::Pair)[0]; }
  Value& cdr() const { return words(Tag::Pair)[1]; }

 private:
  enum class Special : std::uint8_t {
    Boolean,
    Constant,
    Character,
    Symbol,
    Builtin,
    Keyword,
    Type
  };

  constexpr explicit Value(std::uint64_t bits) : bits_(bits) {}
  static constexpr std::uint64_t word(Tag tag) { return static_cast<std::uint64_t>(tag); }
  static constexpr Value special(Special kind, std::uint64_t payload) {
    return Value(payload << payload_shift | static_cast<std::uint64_t>(kind) << tag_bits |
                 word(Tag::Special));
  }
  constexpr bool has(Tag tag) const { return ((bits_ - word(tag)) & tag_mask) == 0; }
  constexpr bool is(Special kind) const { return (bits_ & 0xFF) == special(kind, 0).bits_; }
  constexpr std::uint32_t payload() const {
    return static_cast<std::uint32_t>(bits_ >> payload_shift);
  }

  std::uint64_t bits_ = 0;
};

static_assert(Value::try_small_float(0.0).is_small_float());
static_assert(Value::try_small_float(-1.5).is_small_float());
static_assert(Value::try_small_float(1e18).as_small_float() == 1e18);

}  // namespace pupil
