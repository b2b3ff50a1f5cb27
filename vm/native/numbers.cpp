// The part of the Translator that does arithmetic, on two fixnums or two small floats.

#include <bit>

#include "vm/native/translator.h"

namespace pupil::native {

// Mixed kinds are left to the interpreter, so knowing one input says what the other must be.
Known Translator::kind_of_both(std::int32_t first, std::int32_t second) const {
  for (const Known kind : {Known::Fixnum, Known::Float}) {
    if (facts_.of(first) == kind || facts_.of(second) == kind) return kind;
  }
  return Known::Nothing;
}

// This and the next two are about the inputs in rax and rcx, and leave both as they are.
void Translator::unless_fixnums(const Label& target) {
  mov(edx, eax);
  or_(edx, ecx);
  test(dl, Value::tag_mask);
  jnz(target);
}

void Translator::require_fixnums(std::int32_t first, std::int32_t second) {
  require(first, rax, Known::Fixnum);
  require(second, rcx, Known::Fixnum);
}

// Into xmm0 and xmm1. The second's bits are also left in rdx.
void Translator::unbox_floats(std::int32_t first, std::int32_t second) {
  require(first, rax, Known::Float);
  require(second, rcx, Known::Float);
  for (const auto& [from, to] : {std::pair(rax, xmm0), std::pair(rcx, xmm1)}) {
    mov(rdx, from);
    ror(rdx, Value::float_rotation);
    sub(rdx, float_bias_);
    movq(to, rdx);
  }
}

void Translator::arithmetic() {
  load_both(pc_->b, pc_->c);
  const Known kind = pc_->op == Op::Divide ? Known::Float : kind_of_both(pc_->b, pc_->c);
  if (kind == Known::Float) return float_arithmetic();
  if (kind == Known::Fixnum) {
    require_fixnums(pc_->b, pc_->c);
  } else {
    unless_fixnums(out_of_line([this] {
      float_arithmetic();
      jmp(way_to(pc_ + 1));
    }));
  }
  switch (pc_->op) {
    case Op::Add: add(rax, rcx); break;
    case Op::Subtract: sub(rax, rcx); break;
    default: sar(rax, Value::tag_bits); imul(rax, rcx);
  }
  jo(fallback());
  give(kind);
}

void Translator::float_arithmetic() {
  unbox_floats(pc_->b, pc_->c);
  switch (pc_->op) {
    case Op::Add: addsd(xmm0, xmm1); break;
    case Op::Subtract: subsd(xmm0, xmm1); break;
    case Op::Multiply: mulsd(xmm0, xmm1); break;
    default:
      add(rdx, rdx);  // Drops the sign, to find both zeros.
      jz(fallback());
      divsd(xmm0, xmm1);
  }
  movq(rax, xmm0);
  add(rax, float_bias_);
  rol(rax, Value::float_rotation);
  require_tag(rax, Tag::Float);
  give(Known::Float);
}

void Translator::arithmetic_with_int() {
  load(pc_->b);
  require(pc_->b, rax, Known::Fixnum);
  switch (pc_->op) {
    case Op::AddInt: add(rax, static_cast<std::uint32_t>(pc_->c)); break;
    case Op::SubtractInt: sub(rax, static_cast<std::uint32_t>(pc_->c)); break;
    default: imul(rax, rax, pc_->c >> Value::tag_bits);
  }
  jo(fallback());
  give(Known::Fixnum);
}

void Translator::load_natural(std::int32_t where) {
  load(where);
  require(where, rax, Known::Fixnum);
  test(rax, rax);
  js(fallback());
}

// Both inputs keep their tags, so the remainder comes out with one, and the quotient without.
void Translator::division() {
  copy(rcx, pc_->c);
  require(pc_->c, rcx, Known::Fixnum);
  test(rcx, rcx);
  jle(fallback());
  load_natural(pc_->b);
  xor_(edx, edx);
  div(rcx);
  pc_->op == Op::Quotient ? shl(rax, Value::tag_bits) : mov(rax, rdx);
  give(Known::Fixnum);
}

// Multiplies by a reciprocal instead. For d <= 2^w and m = 2^(63 + w) / d + 1, the error in
// n * m / 2^(63 + w) is under 1 / d for every n below 2^63, so it has the same whole part as n / d.
void Translator::division_by_int() {
  if (pc_->c <= 0) return jmp(fallback());
  const auto divisor = static_cast<std::uint32_t>(pc_->c);
  const auto width = static_cast<int>(std::bit_width(divisor - 1));
  load_natural(pc_->b);
  mov(rcx, rax);
  mov(rdx, static_cast<std::uint64_t>((__uint128_t{1} << (63 + width)) / divisor + 1));
  mul(rdx);
  shr(rdx, width - 1);
  if (pc_->op == Op::QuotientInt) {
    lea(rax, ptr[rdx * (1 << Value::tag_bits)]);
  } else {
    imul(rax, rdx, -pc_->c);
    add(rax, rcx);
  }
  give(Known::Fixnum);
}

void Translator::extreme() {
  load_both(pc_->b, pc_->c);
  require_fixnums(pc_->b, pc_->c);
  cmp(rax, rcx);
  pc_->op == Op::Maximum ? cmovl(rax, rcx) : cmovg(rax, rcx);
  give(Known::Fixnum);
}

// Negate, or Abs.
void Translator::negate() {
  load(pc_->b);
  require(pc_->b, rax, Known::Fixnum);
  mov(rcx, rax);
  neg(rax);
  jo(fallback());
  if (pc_->op == Op::Abs) cmovs(rax, rcx);
  give(Known::Fixnum);
}

}  // namespace pupil::native
