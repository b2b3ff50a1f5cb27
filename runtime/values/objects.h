// Making and reading heap objects. Numbers have their own folder.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <span>
#include <string_view>

#include "image/picture.h"
#include "runtime/heap/heap.h"
#include "runtime/values/header.h"

namespace pupil {

// An object whose payload the caller must fill.
inline Value allocate_object(Heap& heap, Kind kind, std::size_t size) {
  const Header header(kind, size);
  Value* words = heap.allocate(1 + header.payload_words());
  words[0] = header.word();
  return Value::pointer(words, Tag::Object);
}
inline Value* payload_of(Value object) { return object.words(Tag::Object) + 1; }

// The fields of any object that is made of values: a Vector, Box, Ratio, Promise and so on.
inline std::span<Value> fields_of(Value object) {
  return {payload_of(object), header_of(object).size()};
}
inline Value make_object(Heap& heap, Kind kind, std::span<const Value> fields) {
  const Value object = allocate_object(heap, kind, fields.size());
  std::copy(fields.begin(), fields.end(), payload_of(object));
  return object;
}
inline Value make_object(Heap& heap, Kind kind, std::initializer_list<Value> fields) {
  return make_object(heap, kind, std::span(fields.begin(), fields.size()));
}

inline Value make_pair(Heap& heap, Value car, Value cdr) {
  Value* words = heap.allocate(2);
  words[0] = car;
  words[1] = cdr;
  return Value::pointer(words, Tag::Pair);
}
inline Value make_list(Heap& heap, std::span<const Value> elements, Value tail = Value::null()) {
  for (std::size_t i = elements.size(); i > 0; --i) tail = make_pair(heap, elements[i - 1], tail);
  return tail;
}

// `routine` is the address of a Routine.
inline Value make_closure(Heap& heap, Value routine, std::span<const Value> captures) {
  Value* words = heap.allocate(2 + captures.size());
  words[0] = Header(Kind::Closure, 1 + captures.size()).word();
  words[1] = routine;
  std::copy(captures.begin(), captures.end(), words + 2);
  return Value::pointer(words, Tag::Closure);
}

// Builds a list front to back, within one call of a built-in.
class ListBuilder {
 public:
  explicit ListBuilder(Heap& heap) : heap_(heap) {}
  ListBuilder(const ListBuilder&) = delete;
  ListBuilder& operator=(const ListBuilder&) = delete;

  void add(Value element) {
    *end_ = make_pair(heap_, element, Value::null());
    end_ = &end_->cdr();
  }
  Value finish(Value tail = Value::null()) {
    *end_ = tail;
    return list_;
  }

 private:
  Heap& heap_;
  Value list_ = Value::null();
  Value* end_ = &list_;
};

// A text holds whole code points, so indexing takes constant time.
inline bool is_text(Value value) { return has_kind(value, Kind::Text); }
inline char32_t* text_data(Value text) { return reinterpret_cast<char32_t*>(payload_of(text)); }
inline std::u32string_view text_of(Value text) { return {text_data(text), header_of(text).size()}; }
inline Value make_text(Heap& heap, std::u32string_view characters) {
  const Value text = allocate_object(heap, Kind::Text, characters.size());
  std::copy(characters.begin(), characters.end(), text_data(text));
  return text;
}

// A byte string, or the raw data of a built-in structure.
inline bool is_bytes(Value value) { return has_kind(value, Kind::Bytes); }
inline std::span<std::uint8_t> bytes_of(Value bytes) {
  return {reinterpret_cast<std::uint8_t*>(payload_of(bytes)), header_of(bytes).size()};
}
inline Value make_bytes(Heap& heap, std::string_view content) {
  const Value bytes = allocate_object(heap, Kind::Bytes, content.size());
  std::copy(content.begin(), content.end(), bytes_of(bytes).begin());
  return bytes;
}

inline bool is_float(Value value) { return value.is_small_float() || has_kind(value, Kind::Float); }
inline double float_of(Value value) {
  return value.is_small_float() ? value.as_small_float()
                                : std::bit_cast<double>(payload_of(value)->bits());
}
inline Value make_float(Heap& heap, double x) {
  const Value small = Value::try_small_float(x);
  if (small.is_small_float()) return small;
  return make_object(heap, Kind::Float, {Value::from_bits(std::bit_cast<std::uint64_t>(x))});
}

inline bool is_picture(Value value) { return has_kind(value, Kind::Picture); }
inline const image::Picture& picture_of(Value value) {
  return *reinterpret_cast<const image::Picture*>(payload_of(value));
}
Value make_picture(Heap& heap, image::Picture picture);

}  // namespace pupil
