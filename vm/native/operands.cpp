// The part of the Translator that reads, checks and writes the VM's registers.

#include "vm/native/translator.h"

namespace pupil::native {

Xbyak::Address Translator::member(const void* address) const {
  const auto* machine = reinterpret_cast<const char*>(&machine_);
  return qword[self_ + static_cast<int>(static_cast<const char*>(address) - machine)];
}

// A word of the object in rax.
Xbyak::RegExp Translator::field(Tag tag, int index) const {
  return rax + (index * word - static_cast<int>(tag));
}

// The instruction's constant, if it fits in an x86 instruction. A collection changes the others.
std::optional<std::int32_t> Translator::immediate_constant() const {
  const Value constant = machine_.cells_[static_cast<std::size_t>(pc_->b)];
  const auto low = static_cast<std::int32_t>(constant.signed_bits());
  return constant.is_pointer() || low != constant.signed_bits() ? std::nullopt : std::optional(low);
}

void Translator::load(std::int32_t where) {
  if (!facts_.is_at_hand(where)) mov(rax, slot(where));
  facts_.take_in_hand(where);
}

void Translator::copy(const Register& to, std::int32_t where) {
  if (facts_.is_at_hand(where)) return mov(to, rax);
  mov(to, slot(where));
}

void Translator::load_both(std::int32_t first, std::int32_t second) {
  copy(rcx, second);
  load(first);
}

// The result is in rax.
void Translator::give(Known kind) {
  mov(slot(pc_->a), rax);
  facts_.learn(pc_->a, kind);
  facts_.take_in_hand(pc_->a);
}

// Sets the zero flag if the value has the tag.
void Translator::test_tag(const Register& value, Tag tag) {
  if (tag == Tag::Fixnum) return test(value.cvt8(), Value::tag_mask);
  lea(edx, ptr[value - static_cast<std::size_t>(tag)]);
  test(dl, Value::tag_mask);
}

void Translator::require_tag(const Register& value, Tag tag) {
  test_tag(value, tag);
  jnz(fallback());
}

// Of the value in rax.
void Translator::require_kind(Kind kind) {
  require_tag(rax, Tag::Object);
  cmp(byte[field(Tag::Object)], bits(Header(kind, 0).word()));
  jne(fallback());
}

void Translator::require_character(const Register& value) {
  cmp(value.cvt8(), bits(Value::character(0)));
  jne(fallback());
}

// `value` has a copy of the register, and is rax for a Vector.
void Translator::require(std::int32_t where, const Register& value, Known kind) {
  if (facts_.of(where) == kind) return;
  switch (kind) {
    case Known::Nothing: return;
    case Known::Fixnum: require_tag(value, Tag::Fixnum); break;
    case Known::Float: require_tag(value, Tag::Float); break;
    case Known::Pair: require_tag(value, Tag::Pair); break;
    case Known::Vector: require_kind(Kind::Vector); break;
  }
  facts_.learn(where, kind);
}

}  // namespace pupil::native
