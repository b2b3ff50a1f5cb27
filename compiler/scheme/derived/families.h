// The derived forms, by family. Each family's rows are in the file of its name.
#pragma once

#include "compiler/htdp/libraries.h"
#include "compiler/scheme/keywords.h"

namespace pupil::scheme {

std::span<const Keyword> shorthand_forms();
std::span<const Keyword> cut_forms();
std::span<const Keyword> library_forms();
std::span<const Keyword> rackunit_forms();
std::span<const Keyword> srfi64_forms();
// These four are in teachpacks.cpp.
std::span<const Keyword> image_forms();
std::span<const Keyword> batch_io_forms();
std::span<const Keyword> universe_forms();
std::span<const Keyword> playing_forms();
std::span<const Keyword> structure_forms();
std::span<const Keyword> control_forms();
std::span<const Keyword> prompt_forms();
std::span<const Keyword> match_forms();
std::span<const Keyword> loop_forms();
std::span<const Keyword> contract_forms();

// For templates only: a `lambda` that stands for one instruction, and takes one step in a trace.
extern const Keyword primitive_form;

inline constexpr std::span<const Keyword> (*derived_families[])() = {
    shorthand_forms, structure_forms, match_forms,   loop_forms,
    contract_forms,  control_forms,   library_forms, rackunit_forms,
};

// Forms that a program has only if it requires their library.
struct LibraryFamily {
  std::string_view library;
  std::span<const Keyword> (*forms)();
};

inline constexpr LibraryFamily library_families[] = {
    {"srfi/26", cut_forms},
    {"srfi/64", srfi64_forms},
    {"2htdp/image", image_forms},
    {"2htdp/batch-io", batch_io_forms},
    {"2htdp/universe", universe_forms},
    {"pupil/worlds", playing_forms},
    {"2htdp/abstraction", htdp::abstraction_forms},
    {"spd/tags", htdp::design_tags},
    {"test-engine/racket-tests", htdp::test_engine_forms},
    {"racket/control", prompt_forms},
};

}  // namespace pupil::scheme
