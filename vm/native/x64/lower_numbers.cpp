// The part of the Lowering that does arithmetic. Fixnums keep their tags, which are zero.

#include <bit>

#include "vm/native/x64/lowering.h"

namespace pupil::native::x64 {

void Lowering::add_or_subtract(const Node& node) {
  const Ref x = node.inputs[0];
  const Ref y = node.inputs[1];
  const std::optional<std::uint32_t> constant = immediate(y);
  const Register left = use(x);
  const Register right = constant ? left : use(y);
  const auto apply = [=, this](const Register& to, bool adds) {
    if (constant) return adds ? add(to, *constant) : sub(to, *constant);
    adds ? add(to, right) : sub(to, right);
  };
  const bool adds = node.opcode == Opcode::Add;
  if (x != y && !graph_[x].is_constant() && registers_.dies_here(x)) {
    apply(left, adds);
    jo(edge_label(node, [=] { apply(left, !adds); }));
    return registers_.define_in_place(ref_, x);
  }
  const Register sum = fresh_result();
  mov(sum, left);
  apply(sum, adds);
  jo(edge_label(node));
}

void Lowering::multiply(const Node& node) {
  const Register left = use(node.inputs[0]);
  if (const auto constant = immediate(node.inputs[1])) {
    imul(rax, left, static_cast<std::int32_t>(*constant) >> Value::tag_bits);
  } else {
    const Register right = use(node.inputs[1]);
    mov(rax, left);
    sar(rax, Value::tag_bits);
    imul(rax, right);
  }
  jo(edge_label(node));
  mov(result(), rax);
}

// With both tags on, the remainder comes out with one and the quotient without.
void Lowering::divide(const Node& node) {
  const std::optional<std::uint32_t> constant = immediate(node.inputs[1]);
  if (constant && static_cast<std::int32_t>(*constant) >= word) {
    return divide_by_constant(node, *constant);
  }
  const Register dividend = use(node.inputs[0]);
  const Register divisor = use(node.inputs[1]);
  mov(rax, dividend);
  xor_(edx, edx);
  div(divisor);
  node.opcode == Opcode::Quotient ? lea(result(), ptr[rax * word]) : mov(result(), rdx);
}

// Multiplies by a reciprocal instead. For d <= 2^w and m = 2^(63 + w) / d + 1, the error in
// n * m / 2^(63 + w) is under 1 / d for every n below 2^63, so it has the same whole part as n / d.
void Lowering::divide_by_constant(const Node& node, std::uint32_t divisor) {
  const auto width = static_cast<int>(std::bit_width(divisor - 1));
  const bool wants_quotient = node.opcode == Opcode::Quotient;
  const Register dividend = use(node.inputs[0]);
  if (std::has_single_bit(divisor)) {
    const Register to = result();
    move({location_of(to), location_of(dividend)});
    if (!wants_quotient) return and_(to, divisor - 1);
    shr(to, width - Value::tag_bits);
    return and_(to, ~Value::tag_mask);
  }
  mov(rax, static_cast<std::uint64_t>((__uint128_t{1} << (63 + width)) / divisor + 1));
  mul(dividend);
  shr(rdx, width - 1);
  if (wants_quotient) return lea(result(), ptr[rdx * word]);
  imul(rdx, rdx, -static_cast<std::int32_t>(divisor));
  lea(result(), ptr[dividend + rdx]);
}

void Lowering::choose_extreme(const Node& node) {
  const Register x = use(node.inputs[0]);
  const Register y = use(node.inputs[1]);
  const Register to = fresh_result();
  mov(to, x);
  cmp(x, y);
  node.opcode == Opcode::Maximum ? cmovl(to, y) : cmovg(to, y);
}

void Lowering::unbox(const FloatRegister& to, const Register& value) {
  mov(rax, value);
  ror(rax, Value::float_rotation);
  sub(rax, scratch(offsetof(Scratch, float_bias)));
  movq(to, rax);
}

void Lowering::lower_unbox(const Node& node) {
  const Node& input = graph_[node.inputs[0]];
  if (!input.is_constant()) {
    const Register value = use(node.inputs[0]);
    return unbox(double_result(), value);
  }
  const FloatRegister to = double_result();
  const auto raw = std::bit_cast<std::int64_t>(input.word().as_small_float());
  if (raw == 0) return xorps(to, to);
  move({{Location::Kind::FloatRegister, to.getIdx()}, {Location::Kind::Constant, raw}});
}

void Lowering::lower_box(const Node& node) {
  const FloatRegister value = use_double(node.inputs[0]);
  const Register to = result();
  movq(to, value);
  add(to, scratch(offsetof(Scratch, float_bias)));
  rol(to, Value::float_rotation);
}

void Lowering::convert_to_double(const Node& node) {
  const auto conversion = static_cast<ir::Conversion>(node.immediate);
  const Register value = use(node.inputs[0]);
  const FloatRegister to = double_result();
  Label done;
  if (node.operand.overlaps(ir::types::small_float)) {
    Label is_fixnum;
    test_tag(value, Tag::Fixnum);
    jz(is_fixnum, T_SHORT);
    unbox(to, value);
    jmp(done, T_SHORT);
    L(is_fixnum);
  }
  mov(rax, value);
  sar(rax, Value::tag_bits);
  if (conversion == ir::Conversion::NonZero) jz(edge_label(node));
  if (conversion == ir::Conversion::Exact) {
    constexpr int exact_bits = 52;
    mov(rdx, rax);
    sar(rdx, exact_bits);
    inc(rdx);
    cmp(rdx, 1);
    ja(edge_label(node));
  }
  xorps(to, to);
  cvtsi2sd(to, rax);
  if (conversion == ir::Conversion::SignedZero) {
    test(rax, rax);
    jnz(done, T_SHORT);
    move({{Location::Kind::FloatRegister, to.getIdx()},
          {Location::Kind::Constant, std::bit_cast<std::int64_t>(-0.0)}});
  }
  L(done);
}

void Lowering::float_arithmetic(const Node& node) {
  const FloatRegister x = use_double(node.inputs.front());
  const FloatRegister y = use_double(node.inputs.back());
  const FloatRegister to = double_result();
  movaps(to, x);
  switch (node.opcode) {
    case Opcode::FloatAdd: addsd(to, y); break;
    case Opcode::FloatSubtract: subsd(to, y); break;
    case Opcode::FloatMultiply: mulsd(to, y); break;
    case Opcode::FloatDivide: divsd(to, y); break;
    case Opcode::FloatRoot: sqrtsd(to, to); break;
    default: psllq(to, 1); psrlq(to, 1);
  }
  // Works out the tag that Box would give, less Tag::Float, from the top of the exponent alone.
  constexpr int bias_shift = 58;
  static_assert(Value::float_bias == (1 + 2 * static_cast<std::uint64_t>(Tag::Float))
                                         << bias_shift);
  movq(rax, to);
  shr(rax, bias_shift);
  inc(eax);
  test(al, Value::tag_mask << 1);
  jnz(edge_label(node));
}

}  // namespace pupil::native::x64
