// The part of the Translator that makes, reads and changes heap objects.

#include "vm/native/translator.h"

namespace pupil::native {

void Translator::load_constant() {
  const Value constant = machine_.cells_[static_cast<std::size_t>(pc_->b)];
  if (const auto immediate = immediate_constant()) {
    mov(rax, static_cast<std::uint64_t>(*immediate));
  } else {
    mov(rax, cell());
  }
  give(constant.is_fixnum()        ? Known::Fixnum
       : constant.is_small_float() ? Known::Float
                                   : Known::Nothing);
}

void Translator::require_room(int words) {
  lea(rdx, ptr[next_ + words * word]);
  cmp(rdx, member(machine_.heap.hot_fields().limit));
  ja(fallback());
}

// Ends the allocation that require_room() began, with the object that starts at word `first` of it.
void Translator::take(Tag tag, int first) {
  lea(rax, ptr[next_ + (first * word + static_cast<int>(tag))]);
  mov(next_, rdx);
}

// An object that holds `count` registers. A closure has its routine before them.
void Translator::make_object(Kind kind, std::int32_t first, int count) {
  if (count > most_fields) return jmp(fallback());
  const bool is_closure = kind == Kind::Closure;
  const int size = is_closure ? count + 1 : count;
  require_room(1 + size);
  mov(qword[next_], bits(Header(kind, static_cast<std::size_t>(size)).word()));
  if (is_closure) {
    mov(rcx, cell());
    mov(qword[next_ + word], rcx);
  }
  for (int i = 0; i < count; ++i) {
    copy(rcx, first + i);
    mov(qword[next_ + (1 + size - count + i) * word], rcx);
  }
  take(is_closure ? Tag::Closure : Tag::Object);
  give(kind == Kind::Vector ? Known::Vector : Known::Nothing);
}

void Translator::make_list() {
  const int count = pc_->c;
  if (count == 0 || count > most_fields) return jmp(fallback());
  require_room(2 * count);
  mov(esi, bits(Value::null()));
  for (int i = 0; i < count; ++i) {
    if (i > 0) lea(rsi, ptr[next_ + (2 * (i - 1) * word + static_cast<int>(Tag::Pair))]);
    copy(rcx, pc_->b + count - 1 - i);
    mov(qword[next_ + 2 * i * word], rcx);
    mov(qword[next_ + (2 * i + 1) * word], rsi);
  }
  take(Tag::Pair, 2 * (count - 1));
  give(Known::Pair);
}

// Cons, or Prepend.
void Translator::cons() {
  load_both(pc_->b, pc_->c);
  if (pc_->op == Op::Prepend && facts_.of(pc_->c) != Known::Pair) {
    Label is_list;
    test_tag(rcx, Tag::Pair);
    jz(is_list);
    cmp(rcx, bits(Value::null()));
    jne(fallback());
    L(is_list);
  }
  require_room(2);
  mov(qword[next_], rax);
  mov(qword[next_ + word], rcx);
  take(Tag::Pair);
  give(Known::Pair);
}

// Follows cars and cdrs from B, in the order given.
void Translator::walk(std::initializer_list<int> fields) {
  load(pc_->b);
  require(pc_->b, rax, Known::Pair);
  for (const int& index : fields) {
    if (&index != fields.begin()) require_tag(rax, Tag::Pair);
    mov(rax, qword[field(Tag::Pair, index)]);
  }
  give();
}

void Translator::load_object(std::int32_t where, Kind kind) {
  load(where);
  kind == Kind::Vector ? require(where, rax, Known::Vector) : require_kind(kind);
}

// Loads an object, and into rcx a fixnum that is within it.
void Translator::load_index(std::int32_t object, Kind kind, std::int32_t index) {
  copy(rcx, index);
  load_object(object, kind);
  require(index, rcx, Known::Fixnum);
  load_size(rdx);
  cmp(rcx, rdx);
  jae(fallback());
}

// The size of the object in rax, as a fixnum.
void Translator::load_size(const Register& to) {
  mov(to, qword[field(Tag::Object)]);
  shr(to, Header::size_shift);
  shl(to, Value::tag_bits);
}

void Translator::set_capture() {
  if (pc_->b >= most_fields) return jmp(fallback());
  load(pc_->a);
  require_tag(rax, Tag::Closure);
  const Header smallest(Kind::Closure, 2 + static_cast<std::size_t>(pc_->b));
  cmp(qword[field(Tag::Closure)], bits(smallest.word()));
  jb(fallback());
  store(field(Tag::Closure, 2 + pc_->b), pc_->c);
}

// As Heap::store, but a field that has yet to be remembered is left to the interpreter.
void Translator::store(const Xbyak::RegExp& field, std::int32_t where) {
  copy(rsi, where);
  Label write;
  lea(rdx, ptr[field]);
  test_young();
  jb(write);
  mov(byte[member(machine_.heap.hot_fields().changed).getRegExp()], 1);
  if (facts_.of(where) != Known::Fixnum) {
    mov(rdx, rsi);
    test_young();
    jae(write);
    mov(rdx, qword[field]);
    test_young();
    jae(fallback());
    // A number may look like an address in the nursery.
    mov(rdx, qword[field]);
    dec(edx);
    and_(edx, Value::tag_mask);
    cmp(edx, static_cast<std::uint32_t>(Tag::Object));
    jae(fallback());
  }
  L(write);
  mov(qword[field], rsi);
}

// Sets the carry flag if the address in rdx, which is lost, is in the nursery.
void Translator::test_young() {
  sub(rdx, qword[rip + nursery_]);
  cmp(rdx, static_cast<std::uint32_t>(machine_.heap.hot_fields().nursery_bytes));
}

}  // namespace pupil::native
