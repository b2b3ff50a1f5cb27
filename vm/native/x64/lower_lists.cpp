// The part of the Lowering that walks lists for the commonest built-ins. A cycle
// runs into the end of the slice or of the nursery, and so fails.

#include <bit>

#include "vm/native/x64/lowering.h"

namespace pupil::native::x64 {
namespace {

constexpr int car_offset = -static_cast<int>(Tag::Pair);
constexpr int cdr_offset = car_offset + static_cast<int>(sizeof(Value));
constexpr std::uint32_t walk_stride = 16;  // as in ListWalk

}  // namespace

// `each_cell` finds the cell in rax.
void Lowering::walk_cells(const Register& list, const Label& failure, const Code& each_cell) {
  Label turn;
  Label end;
  mov(rax, list);
  test_tag(rax, Tag::Pair);
  jnz(end, T_SHORT);
  L(turn);
  each_cell();
  mov(rax, qword[rax + cdr_offset]);
  test_tag(rax, Tag::Pair);
  jz(turn);
  L(end);
  cmp(rax, bits(Value::null()));
  jne(failure);
}

void Lowering::spend_for_cells(const Register& count, const Node& node, const Label& failure) {
  const ir::Cost cost = node.cost();
  if (cost.sixteenths == ir::Cost().sixteenths) {
    lea(rdx, ptr[count + cost.fixed]);
  } else {
    imul(rdx, count, cost.sixteenths);
    shr(rdx, std::countr_zero(unsigned{ir::Cost().sixteenths}));
    if (cost.fixed > 0) add(rdx, static_cast<std::uint32_t>(cost.fixed));
  }
  cmp(rdx, fuel_);
  jge(failure);
  sub(fuel_, rdx);
}

void Lowering::skip_cells(const Node& node) {
  const Register list = use(node.inputs[0]);
  const Register index = use(node.inputs[1]);
  const Register cell = fresh_result();
  const Label& failure = edge_label(node);
  Label turn;
  Label end;
  mov(cell, list);
  mov(rax, index);
  shr(rax, Value::tag_bits);
  jz(end, T_SHORT);
  cmp(rax, fuel_);
  jae(failure);
  L(turn);
  test_tag(cell, Tag::Pair);
  jnz(failure);
  mov(cell, qword[cell + cdr_offset]);
  dec(rax);
  jnz(turn);
  L(end);
  if (node.opcode == Opcode::ListElement) {
    test_tag(cell, Tag::Pair);
    jnz(failure);
    mov(cell, qword[cell + car_offset]);
  }
  mov(rax, index);
  shr(rax, Value::tag_bits);
  spend_for_cells(rax, node, failure);
}

void Lowering::search_list(const Node& node) {
  const Register wanted = use(node.inputs.front());
  const Register list = use(node.inputs.back());
  const Register count = Register(registers_.temporary());
  const Register found = fresh_result();
  const Label& failure = edge_label(node);
  Label is_found;
  xor_(count.cvt32(), count.cvt32());
  walk_cells(list, failure, [&] {
    if (node.opcode == Opcode::ListMember) {
      mov(found, rax);
    } else if (node.opcode == Opcode::ListAssociate) {
      mov(found, qword[rax + car_offset]);
      test_tag(found, Tag::Pair);
      jnz(failure);
    }
    if (node.opcode != Opcode::ListLength) {
      cmp(wanted, qword[found + car_offset]);
      je(is_found, T_SHORT);
    }
    inc(count);
    cmp(count, fuel_);
    jge(failure);
  });
  if (node.opcode == Opcode::ListLength) {
    lea(found, ptr[count * word]);
  } else {
    Label is_over;
    mov(found, bits(Value::boolean(false)));
    jmp(is_over, T_SHORT);
    // A walk that stops early has paid only for its whole strides.
    L(is_found);
    and_(count, ~(walk_stride - 1));
    L(is_over);
  }
  spend_for_cells(count, node, failure);
}

// The new cells lie past the nursery's pointer, where they are nothing until it moves.
void Lowering::copy_list(const Node& node) {
  constexpr int cell_bytes = 2 * word;
  constexpr int pair_tag = static_cast<int>(Tag::Pair);
  const bool reverses = node.opcode == Opcode::ListReverse;
  const Register list = use(node.inputs.front());
  const Register tail = use(node.inputs.back());
  const Register end = Register(registers_.temporary());
  const Register copy = fresh_result();
  const Label& failure = edge_label(node);
  mov(end, next_);
  reverses ? mov(copy, bits(Value::null())) : mov(copy, tail);
  walk_cells(list, failure, [&] {
    add(end, cell_bytes);
    cmp(end, member(layout_.nursery_limit));
    ja(failure);
    mov(rdx, qword[rax + car_offset]);
    mov(qword[end - cell_bytes], rdx);
    if (!reverses) lea(copy, ptr[end + pair_tag]);
    mov(qword[end - word], copy);
    if (reverses) lea(copy, ptr[end + (pair_tag - cell_bytes)]);
  });
  mov(rax, end);
  sub(rax, next_);
  shr(rax, std::countr_zero(unsigned{cell_bytes}));
  if (!reverses) {
    Label is_empty;
    jz(is_empty, T_SHORT);
    mov(qword[end - word], tail);
    lea(copy, ptr[next_ + pair_tag]);
    L(is_empty);
  }
  spend_for_cells(rax, node, failure);
  mov(next_, end);
}

}  // namespace pupil::native::x64
