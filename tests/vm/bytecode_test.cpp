#include <gtest/gtest.h>

#include <functional>
#include <random>

#include "runtime/builtins/library.h"
#include "runtime/limits.h"
#include "tests/vm/session.h"
#include "vm/bytecode/bytecode_file.h"
#include "vm/bytecode/disassembler.h"

namespace pupil::testing {
namespace {

const char* const sample = R"(
  (define (adder n) (lambda (x . more) (set! n (+ n x)) n))
  (define (total items) (if (null? items) 0 (+ (car items) (total (cdr items)))))
  (define data '(1 2/3 4.5 100000000000000000000 #\a "text" name #(1 (2 . 3))))
  (list ((adder 1) 2) (total (map (lambda (x) (* 2 x)) '(1 2 3))) data))";
const char* const sample_value =
    R"((3 12 (1 2/3 4.5 100000000000000000000 #\a "text" name #(1 (2 . 3)))))";

std::string complaint_about(const std::string& bytes) {
  try {
    decode_bytecode(bytes);
  } catch (const BytecodeError& error) {
    return error.what();
  }
  return "";
}

std::string complaint_about_change(const std::function<void(Program&)>& change) {
  Program program = compile_scheme("(define (f x) (if (car x) (f 1) (g 'a)))");
  change(program);
  return complaint_about(encode_bytecode(program, nullptr));
}

TEST(Bytecode, KeepsAProgramWhole) {
  const Program program = compile_scheme(sample);
  const std::string bytes = encode_bytecode(program, nullptr);
  EXPECT_EQ(disassemble(decode_bytecode(bytes)), disassemble(program));
  EXPECT_EQ(encode_bytecode(decode_bytecode(bytes), nullptr), bytes);
  EXPECT_EQ(encode_bytecode(compile_scheme(sample), nullptr), bytes);
  EXPECT_EQ(Session().run(decode_bytecode(bytes)), sample_value);
  EXPECT_FALSE(decode_trace_sections(bytes));
}

TEST(Bytecode, RefusesEveryTruncationAndEveryChangedByte) {
  const std::string bytes = encode_bytecode(compile_scheme(sample), nullptr);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::string cut = bytes.substr(0, i);
    EXPECT_NE(complaint_about(cut), "") << i;
    seal_bytecode(cut);
    EXPECT_NE(complaint_about(cut), "") << i;
    std::string changed = bytes;
    changed[i] ^= 0x10;
    EXPECT_NE(complaint_about(changed), "") << i;
  }
}

TEST(Bytecode, NamesAFormatThatItDoesNotRead) {
  std::string bytes = encode_bytecode(compile_scheme("1"), nullptr);
  bytes[4] = 9;
  EXPECT_EQ(complaint_about(bytes),
            "it has bytecode format 9, and this version of Pupil reads format 1");
}

TEST(Verifier, RefusesEachKindOfFault) {
  const auto first = [](Instruction instruction) {
    return complaint_about_change([&](Program& program) { program.code[0] = instruction; });
  };
  const auto builtin = [](std::string_view name) {
    return Origin{Library::instance().get(Vocabulary::Scheme, name).index};
  };
  const std::string damaged = "the bytecode is damaged: ";
  const std::string out_of_range = damaged + "an operand is out of range";
  EXPECT_EQ(first({Op::Move, {1, 0, 0}, {}, {}}), "");
  EXPECT_EQ(first({Op::LoadConstant, {0, 99, 0}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::GetGlobal, {0, 99, 0}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::CallKnown, {0, 99, 0}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::Jump, {0, 0, 99}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::Jump, {0, 0, 0}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::Loop, {0, 0, -1}, {}, {}}), out_of_range);
  EXPECT_EQ(first({Op::Move, {limits::registers, 0, 0}, {}, {}}), damaged + "a frame is too large");
  EXPECT_EQ(first({Op::MakeClosure, {0, 0, 0}, {}, {}}), damaged + "a closure captures nothing");
  EXPECT_EQ(first({Op::CallBuiltin1, {0, 0, 0}, builtin("cons"), {}}),
            damaged + "a built-in gets the wrong number of arguments");
  EXPECT_EQ(first({Op::CallBuiltin2, {0, 0, 0}, builtin("apply"), {}}),
            damaged + "a higher-order built-in is called as an ordinary one");
  EXPECT_EQ(complaint_about_change([](Program& p) {
              p.code.back() = {Op::Move, {}, {}, {}};
            }),
            damaged + "a function has no end");
  EXPECT_EQ(complaint_about_change([](Program& p) {
              p.data[0] = {Datum::Kind::List, 3, {}};
            }),
            damaged + "a list has too few parts");
  EXPECT_EQ(complaint_about_change([](Program& p) { p.forms[0].global = 99; }),
            damaged + "a definition has no name");
}

// What passes the verifier may be nonsense, but must end in a value or an error.
TEST(Verifier, WhatItAcceptsIsSafeToRun) {
  const std::string bytes = encode_bytecode(compile_scheme(sample), nullptr);
  std::mt19937 random(1);
  int accepted = 0;
  for (int turn = 0; turn < 4000; ++turn) {
    std::string changed = bytes;
    for (int i = turn % 3; i >= 0; --i) {
      changed[10 + random() % (bytes.size() - 10)] =
          static_cast<char>(random() % (turn % 2 ? 8 : 96));
    }
    seal_bytecode(changed);
    if (!complaint_about(changed).empty()) continue;
    ++accepted;
    Session session;
    session.machine.set_fuel(1000);
    try {
      session.run(decode_bytecode(changed));
    } catch (const Error& error) {
      EXPECT_NE(error.message, "");
    }
  }
  EXPECT_GT(accepted, 400);
}

}  // namespace
}  // namespace pupil::testing
