// The part of the Lowering that makes, reads and changes objects and cells.

#include "runtime/limits.h"
#include "vm/native/x64/lowering.h"

namespace pupil::native::x64 {
namespace {

constexpr int header_offset = -static_cast<int>(Tag::Object);
constexpr int payload_offset = header_offset + static_cast<int>(sizeof(Value));

}  // namespace

void Lowering::allocate(const Node& node) {
  int bytes = 0;
  for (const Ref input : node.inputs) {
    write(qword[next_ + bytes], input);
    bytes += word;
  }
  lea(result(), ptr[next_ + node.immediate]);
  add(next_, static_cast<std::uint32_t>(bytes));
}

void Lowering::allocate_vector(const Node& node) {
  const Register size = use(node.inputs[0]);
  const Register fill = use(node.inputs[1]);
  const Register vector = fresh_result();
  const Label& failure = edge_label(node);
  lea(vector, ptr[next_ + size + word]);
  cmp(vector, member(layout_.nursery_limit));
  ja(failure);
  mov(rax, size);
  shr(rax, Value::tag_bits);
  spend_for_cells(rax, node, failure);
  // It is filled from the end, and the header then takes the place of the last copy.
  Label turn;
  mov(rdx, vector);
  L(turn);
  sub(vector, word);
  mov(qword[vector], fill);
  cmp(vector, next_);
  jne(turn);
  shl(rax, Header::size_shift);
  or_(rax, bits(Header(Kind::Vector, 0).word()));
  mov(qword[vector], rax);
  sub(vector, static_cast<std::uint32_t>(header_offset));
  mov(next_, rdx);
}

// A fixnum is its own distance in bytes.
Xbyak::RegExp Lowering::element(const Register& vector, Ref index) {
  const std::optional<std::uint32_t> constant = immediate(index);
  if (constant && *constant < limits::mebibyte)
    return vector + (payload_offset + static_cast<int>(*constant));
  return vector + use(index) + payload_offset;
}

void Lowering::lower_access(const Node& node) {
  const auto cell = [&] { return qword[cells_ + node.immediate * word]; };
  if (node.inputs.empty()) return mov(result(), cell());
  if (node.opcode == Opcode::StoreGlobal) return write(cell(), node.inputs[0]);
  const Register object = use(node.inputs[0]);
  switch (node.opcode) {
    case Opcode::Load: return mov(result(), qword[object + node.immediate]);
    case Opcode::Store: return store(object, object + node.immediate, node);
    case Opcode::StoreElement: return store(object, element(object, node.inputs[1]), node);
    case Opcode::LoadElement: {
      const Xbyak::RegExp field = element(object, node.inputs[1]);
      return mov(result(), qword[field]);
    }
    case Opcode::Length: {
      const Register length = result();
      mov(length, qword[object + header_offset]);
      shr(length, Header::size_shift);
      return shl(length, Value::tag_bits);
    }
    case Opcode::LoadCharacter: {
      mov(rax, use(node.inputs[1]));
      shr(rax, 1);
      const Xbyak::Reg32 character = result().cvt32();
      mov(character, dword[object + rax + payload_offset]);
      shl(character, Value::payload_shift);
      return or_(character, bits(Value::character(0)));
    }
    case Opcode::LookUp:
      mov(rax, static_cast<std::uint64_t>(node.immediate));
      return mov(result(), qword[rax + object]);
    case Opcode::CharacterCode: {
      const Register code = result();
      move({location_of(code), location_of(object)});
      shr(code, Value::payload_shift);
      return shl(code, Value::tag_bits);
    }
    default: throw std::logic_error("there is no lowering of " + std::string(node.info().name));
  }
}

// As Heap::store, except that the tier announces the change once for all.
void Lowering::store(const Register& object, const Xbyak::RegExp& field, const Node& node) {
  const Ref stored = node.inputs.back();
  if (node.operand.is_within(ir::types::immediate)) return write(qword[field], stored);
  const Register value = use(stored);
  const Stubs& stubs = environment_.stubs;
  const void* stub = registers_.holds_doubles() ? stubs.store_keeping_doubles : stubs.store;
  Label plain;
  mov(rax, object);
  test_young(rax);
  jb(plain, T_SHORT);
  mov(rax, value);
  test_young(rax);
  jae(plain, T_SHORT);
  lea(rax, ptr[field]);
  mov(rdx, value);
  call(stub);
  L(plain);
  mov(qword[field], value);
}

}  // namespace pupil::native::x64
