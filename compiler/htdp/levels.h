// The five student languages of How to Design Programs, as restrictions over the Scheme expander.
//
// A level is a Dialect: it has its own names, and its own rule for calls. Its forms are Keyword
// rows that check their shape in Racket's words and go straight to the core tree. Scopes, modules
// and derived forms such as `match` are Scheme's.
#pragma once

#include <optional>

#include "compiler/scheme/dialect.h"
#include "compiler/scheme/lowering.h"

namespace pupil::htdp {

using core::Expression;
using scheme::Binding;
using scheme::Keyword;
using scheme::Lowering;

// As in LanguageRecord::level.
enum class Level : std::uint8_t { Beginner = 1, Abbreviations, Intermediate, Lambda, Advanced };

// That of the current module. Any other language has no restrictions, like the last.
Level level_of(const Lowering& lowering);

// The first level that has a form or a function of this name.
std::optional<Level> level_with(const Name& name);
std::string_view title_of(Level level);

// How many arguments a level allows, where the built-in itself allows more.
std::optional<Arity> narrowed_arity(Level level, const Builtin& builtin);

// Whether no parameter or definition may have this keyword's name.
bool is_reserved(const Keyword& keyword);

extern const scheme::Dialect dialect;

}  // namespace pupil::htdp
