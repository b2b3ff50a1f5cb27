#pragma once

#include <array>
#include <unordered_map>

#include "compiler/syntax.h"
#include "runtime/builtins/builtin.h"
#include "vm/bytecode/program.h"

namespace pupil {

// Adds constants to a Program, and gives their indices.
class ConstantPool {
 public:
  explicit ConstantPool(Program& program) : program_(program) {}

  // A null datum is the void value.
  std::int32_t datum(const Syntax* datum);
  std::int32_t builtin(const Builtin& builtin) { return atom(Datum::Kind::Builtin, builtin.index); }
  std::int32_t symbol(std::string_view name);
  std::int32_t boolean(bool truth) { return atom(truth ? Datum::Kind::True : Datum::Kind::False); }
  std::int32_t undefined() { return atom(Datum::Kind::Undefined); }

 private:
  struct Recent {
    Datum datum;
    std::int32_t index = -1;
  };

  std::int32_t atom(Datum::Kind kind, std::int64_t number = 0, std::string_view text = {});
  void push(const Syntax& datum);
  std::int32_t finish() { return static_cast<std::int32_t>(program_.constant_count++); }

  Program& program_;
  // Sharing constants only saves space, so a small cache does instead of a full table.
  std::array<Recent, 64> recent_;
  std::unordered_map<const Syntax*, std::uint32_t> constructed_;
};

}  // namespace pupil
