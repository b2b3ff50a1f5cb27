// A `syntax-rules` macro, checked and compiled once so that each use only matches and copies.
// Pattern variables have become numbered slots.
#pragma once

#include <optional>

#include "compiler/scheme/scopes.h"

namespace pupil::scheme {

struct Pattern {
  enum class Kind : std::uint8_t { Wildcard, Variable, Literal, Datum, Sequence };

  Kind kind = Kind::Wildcard;
  const Syntax* source = nullptr;
  // The slots of the variables within it.
  std::uint32_t first_slot = 0;
  std::uint32_t end_slot = 0;

  // A list or vector: (before ... repeated <ellipsis> after ... . tail)
  std::span<const Pattern> before;
  const Pattern* repeated = nullptr;
  std::span<const Pattern> after;
  const Pattern* tail = nullptr;
};

struct Template {
  enum class Kind : std::uint8_t { Datum, Variable, Introduced, Sequence, Repeat };

  // In each turn of a Repeat, the slot `item` holds the next item of the slot `items`.
  struct Driver {
    std::uint32_t items;
    std::uint32_t item;
  };

  Kind kind = Kind::Datum;
  const Syntax* source = nullptr;
  std::uint32_t index = 0;  // a Variable's slot, or which of the rule's introduced names this is
  std::span<const Template> parts = {};  // a Repeat has one
  std::span<const Driver> drivers = {};
};

struct Rule {
  Pattern pattern;
  Template result;
  std::uint32_t slot_count = 0;
  std::uint32_t introduced_count = 0;
};

struct Macro {
  std::string_view name;
  Scope scope;  // where its literals and introduced names get their meanings
  std::span<const Rule> rules = {};
  bool broken = false;  // its definition has an error, which has been reported
};

}  // namespace pupil::scheme
