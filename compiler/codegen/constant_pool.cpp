#include "compiler/codegen/constant_pool.h"

#include <bit>

#include "runtime/builtins/library.h"

namespace pupil {

std::int32_t ConstantPool::datum(const Syntax* datum) {
  if (datum == nullptr) return atom(Datum::Kind::Void);
  if (datum->kind == Syntax::Kind::Name) return symbol(datum->name->text);
  if (datum->kind == Syntax::Kind::Boolean) return boolean(datum->integer != 0);
  if (datum->kind == Syntax::Kind::List && datum->size == 0) return atom(Datum::Kind::Null);
  if (datum->kind == Syntax::Kind::Constructed) {
    const auto [entry, is_new] = constructed_.try_emplace(datum, program_.constant_count);
    if (!is_new) return static_cast<std::int32_t>(entry->second);
  }
  push(*datum);
  return finish();
}

std::int32_t ConstantPool::symbol(std::string_view name) {
  return atom(Datum::Kind::Symbol, 0, name);
}

std::int32_t ConstantPool::atom(Datum::Kind kind, std::int64_t number, std::string_view text) {
  // A built-in's index differs between builds, and the output must not.
  const std::string_view key = kind == Datum::Kind::Builtin
                                   ? Library::instance().at(static_cast<std::size_t>(number)).name
                                   : text;
  Recent& recent = recent_[(hash_name(key) + static_cast<std::size_t>(kind)) % recent_.size()];
  if (recent.index < 0 || recent.datum.kind != kind || recent.datum.number != number ||
      program_.text(recent.datum.text) != text) {
    program_.data.push_back({kind, number, program_.add_string(text)});
    recent = {program_.data.back(), finish()};
  }
  return recent.index;
}

void ConstantPool::push(const Syntax& datum) {
  using Kind = Datum::Kind;
  const auto add = [&](Kind kind, std::int64_t number, std::string_view text = {}) {
    program_.data.push_back({kind, number, program_.add_string(text)});
  };
  switch (datum.kind) {
    case Syntax::Kind::Name: return add(Kind::Symbol, 0, datum.name->text);
    case Syntax::Kind::Boolean: return add(datum.integer != 0 ? Kind::True : Kind::False, 0);
    case Syntax::Kind::Integer: return add(Kind::Integer, datum.integer);
    case Syntax::Kind::Float: return add(Kind::Float, std::bit_cast<std::int64_t>(datum.real));
    case Syntax::Kind::Exact: return add(Kind::Exact, 0, datum.text());
    case Syntax::Kind::Character: return add(Kind::Character, datum.integer);
    case Syntax::Kind::Text: return add(Kind::Text, 0, datum.text());
    case Syntax::Kind::Picture: return add(Kind::Picture, datum.integer);
    case Syntax::Kind::Keyword: return add(Kind::Keyword, 0, datum.text());
    case Syntax::Kind::Constructed:
      add(Kind::Builtin, datum[0].integer);
      if (Library::instance().at(static_cast<std::size_t>(datum[0].integer)).is_constant) return;
      for (const Syntax* item : datum.items().subspan(1)) push(*item);
      return add(Kind::Constructed, datum.size - 1);
    // Front ends report these before they get here.
    case Syntax::Kind::Opaque: return add(Kind::Void, 0);
    case Syntax::Kind::Vector:
      for (const Syntax* item : datum.items()) push(*item);
      return add(Kind::Vector, datum.size);
    case Syntax::Kind::List:
      for (const Syntax* item : datum.items()) push(*item);
      if (!datum.dotted) add(Kind::Null, 0);
      if (datum.size > 0) add(Kind::List, datum.dotted ? datum.size - 1 : datum.size);
  }
}

}  // namespace pupil
