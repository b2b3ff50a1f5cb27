// Turns a unit's threaded code into x86-64, an instruction at a time. Each pattern mirrors the fast
// path of the same name in vm/interpreter/handlers.h, and may do less: it can always jump to
// fallback(), as long as it has changed nothing yet.
//
// An instruction's first input goes in rax, and its result is left there as well as in the frame.
// Its second goes in rcx. Any pattern may use rdx and rsi.
#pragma once

#define XBYAK64
#define XBYAK_NO_OP_NAMES
#include <xbyak/xbyak.h>

#include <deque>
#include <functional>
#include <optional>

#include "vm/machine.h"
#include "vm/native/facts.h"

namespace pupil::native {

class Translator : private Xbyak::CodeGenerator {
 public:
  // How much `memory` the code can need.
  static std::size_t most_bytes(const Unit& unit);
  Translator(Machine& machine, Unit& unit, Mapping& memory);

  void translate();
  // Tells the unit's instructions and routines where their native code is.
  void publish();

 private:
  using Label = Xbyak::Label;
  using Register = Xbyak::Reg64;

  enum class Condition : std::uint8_t { Equal, Unequal, Less, AtLeast, AtMost, Greater };

  // Longer lists, vectors and closures are left to the interpreter.
  static constexpr int most_fields = 16;

  // The translation of one instruction.
  struct Place {
    Label start;
    Label* fallback = nullptr;
    Label door;                  // what Threaded::native will point to
    std::optional<Facts> facts;  // what the jumps to it agree on
    bool is_head = false;        // of a function or a loop, where nothing is known
  };

  struct RareCase {
    Label start;
    const Threaded* pc;
    Facts facts;
    std::function<void()> emit;
  };

  // In translator.cpp: the order of things, and the ways in and out.
  void translate_function(const Function& function);
  void translate_instruction();
  void emit_gates();
  Label& fallback();
  Place& place_of(const Threaded* instruction) {
    return places_[static_cast<std::size_t>(instruction - unit_.code.data())];
  }
  // Notes that there is a jump to the instruction from here.
  Label& way_to(const Threaded* instruction);
  // Emits a rare case out of line, where pc_ and facts_ will be as they are now. It must not
  // come back knowing less than the common case does.
  Label& out_of_line(std::function<void()> emit);
  void save_state();
  void load_state();

  // In operands.cpp.
  Xbyak::Address slot(std::int32_t where) const { return qword[frame_ + where * word]; }
  Xbyak::Address cell() const { return qword[cells_ + pc_->b * word]; }
  Xbyak::Address member(const void* address) const;
  Xbyak::RegExp field(Tag tag, int index = 0) const;
  std::optional<std::int32_t> immediate_constant() const;
  void load(std::int32_t where);
  void copy(const Register& to, std::int32_t where);
  void load_both(std::int32_t first, std::int32_t second);
  void give(Known kind = Known::Nothing);
  void test_tag(const Register& value, Tag tag);
  void require_tag(const Register& value, Tag tag);
  void require_kind(Kind kind);
  void require_character(const Register& value);
  void require(std::int32_t where, const Register& value, Known kind);

  // In calls.cpp.
  void spend_fuel();
  void find_routine();
  void enter_frame();
  void call_closure();
  void tail_call_closure();
  void return_to_caller();
  void land();
  void call_builtin();
  void unpack(const Function& function);

  // In branches.cpp.
  void translate_branch();
  Label& successor(bool truth);
  void conclude(bool truth);
  void branch(Condition condition);
  void branch_on_pair();
  void branch_on_sameness(Op op);
  void branch_on_number();
  void compare(Condition condition);
  void compare_floats(Condition condition);
  void order_characters();
  void compare_with_int(Condition condition);

  // In numbers.cpp.
  Known kind_of_both(std::int32_t first, std::int32_t second) const;
  void unless_fixnums(const Label& target);
  void require_fixnums(std::int32_t first, std::int32_t second);
  void unbox_floats(std::int32_t first, std::int32_t second);
  void arithmetic();
  void float_arithmetic();
  void arithmetic_with_int();
  void load_natural(std::int32_t where);
  void division();
  void division_by_int();
  void extreme();
  void negate();

  // In objects.cpp.
  void load_constant();
  void require_room(int words);
  void take(Tag tag, int first = 0);
  void make_object(Kind kind, std::int32_t first, int count);
  void make_list();
  void cons();
  void walk(std::initializer_list<int> fields);
  void load_object(std::int32_t where, Kind kind);
  void load_index(std::int32_t object, Kind kind, std::int32_t index);
  void load_size(const Register& to);
  void set_capture();
  void store(const Xbyak::RegExp& field, std::int32_t where);
  void test_young();

  static constexpr int word = sizeof(Value);
  // The low half of a value or a header, to be an instruction's immediate operand.
  static std::uint32_t bits(Value value) { return static_cast<std::uint32_t>(value.bits()); }

  // These registers survive calls of C++.
  const Register frame_ = rbx;
  const Register fuel_ = r12;
  const Register next_ = r13;
  const Register self_ = r14;  // the machine
  const Register cells_ = r15;
  const Register float_bias_ = rbp;

  Machine& machine_;
  Unit& unit_;
  std::vector<Place> places_;
  std::vector<Label> closure_entries_;  // one for each function
  std::deque<RareCase> rare_cases_;
  Label enter_;    // from C++, to the code at rax
  Label leave_;    // to the interpreter, at the instruction whose index is eax
  Label abandon_;  // the same, when the machine has its state already
  Label nursery_;  // a word that holds the nursery's address
  const Threaded* pc_ = nullptr;
  Facts facts_;
};

}  // namespace pupil::native
