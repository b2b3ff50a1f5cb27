#include "vm/native/x64/assembler.h"

namespace pupil::native {
namespace x64 {
namespace {

using Xbyak::Operand;

constexpr int general_registers[] = {Operand::RCX, Operand::RBP, Operand::R11, Operand::R10,
                                     Operand::R9,  Operand::R8,  Operand::RDI, Operand::RSI};
constexpr int float_registers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
constexpr int argument_registers[] = {Operand::RSI, Operand::RDI, Operand::R8,
                                      Operand::R9,  Operand::R10, Operand::R11};
constexpr RegisterFile x64_registers = {general_registers, float_registers, argument_registers};

}  // namespace

Assembler::Assembler(Environment& environment, std::span<std::byte> memory)
    : CodeGenerator(memory.size(), memory.data()),
      environment_(environment),
      layout_(environment.layout),
      file_(x64_registers) {
  setDefaultJmpNEAR(true);
}

std::size_t Assembler::finish() const {
  if (hasUndefinedLabel()) throw std::logic_error("native code jumps to a label that is nowhere");
  return getSize();
}

Xbyak::Address Assembler::member(const void* address) const {
  const auto* machine = reinterpret_cast<const char*>(layout_.machine);
  return qword[machine_ + static_cast<int>(static_cast<const char*>(address) - machine)];
}

Xbyak::Address Assembler::memory_at(Location location) const {
  return location.kind == Location::Kind::Frame
             ? slot(location.index)
             : scratch(offsetof(Scratch, spills), location.index);
}

void Assembler::move(Move move) {
  using enum Location::Kind;
  const auto [to, from] = move;
  const auto general = [](Location at) { return Xbyak::Reg64(static_cast<int>(at.index)); };
  const auto floating = [](Location at) { return Xbyak::Xmm(static_cast<int>(at.index)); };
  const auto constant = static_cast<std::uint64_t>(from.index);
  if (to == from) return;
  if (to.kind == Register) {
    if (from.kind == Register) return mov(general(to), general(from));
    if (from.kind == FloatRegister) return movq(general(to), floating(from));
    return from.kind == Constant ? mov(general(to), constant) : mov(general(to), memory_at(from));
  }
  if (from.kind == Register) {
    return to.is_memory() ? mov(memory_at(to), general(from)) : movq(floating(to), general(from));
  }
  if (from.kind == FloatRegister) {
    return to.is_memory() ? movsd(memory_at(to), floating(from))
                          : movaps(floating(to), floating(from));
  }
  if (to.kind == FloatRegister && from.is_memory()) return movsd(floating(to), memory_at(from));
  if (to.is_memory() && from.kind == Constant && fits_immediate(from.index)) {
    return mov(memory_at(to), constant);
  }
  const Location spare = {Register, rax.getIdx()};
  this->move({spare, from});
  this->move({to, spare});
}

void Assembler::save_state() {
  mov(member(layout_.frame), frame_);
  mov(member(layout_.fuel), fuel_);
  mov(member(layout_.next), next_);
}

void Assembler::load_fuel_and_nursery() {
  mov(fuel_, member(layout_.fuel));
  mov(next_, member(layout_.next));
}

void Assembler::jump_if(Condition condition, bool when, const Label& target) {
  switch (static_cast<Condition>(static_cast<int>(condition) ^ (when ? 0 : 1))) {
    case Condition::Overflow: return jo(target);
    case Condition::NoOverflow: return jno(target);
    case Condition::Below: return jb(target);
    case Condition::NotBelow: return jae(target);
    case Condition::Equal: return je(target);
    case Condition::Unequal: return jne(target);
    case Condition::NotAbove: return jbe(target);
    case Condition::Above: return ja(target);
    case Condition::Less: return jl(target);
    case Condition::AtLeast: return jge(target);
    case Condition::AtMost: return jle(target);
    case Condition::Greater: return jg(target);
  }
}

void Assembler::test_tag(const Register& value, Tag tag) {
  if (tag == Tag::Fixnum) return test(value.cvt8(), Value::tag_mask);
  lea(edx, ptr[value - static_cast<std::size_t>(tag)]);
  test(dl, Value::tag_mask);
}

void Assembler::test_young(const Register& address, std::size_t stack_offset) {
  sub(address, scratch(stack_offset + offsetof(Scratch, nursery)));
  cmp(address, static_cast<std::uint32_t>(layout_.nursery_bytes));
}

}  // namespace x64

const RegisterFile* register_file() {
#ifdef __x86_64__
  return &x64::x64_registers;
#else
  return nullptr;
#endif
}

}  // namespace pupil::native
