// The part of the Builder that makes, reads and changes heap objects.

#include <utility>

#include "runtime/limits.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {
namespace {

std::int64_t offset_of(Tag tag, int index) {
  return index * std::int64_t{sizeof(Value)} - static_cast<int>(tag);
}

}  // namespace

void Builder::reserve(std::size_t words) {
  leave_if({Opcode::HasRoom, {}, static_cast<std::int64_t>(words)}, false, routine_exit());
}

Ref Builder::allocate(Type type, Tag tag, Refs words) {
  return value(Opcode::Allocate, type, std::move(words), static_cast<std::int64_t>(tag));
}

Ref Builder::make_object(Kind kind, Type type, Refs fields) {
  fields.insert(fields.begin(), graph_.constant(Header(kind, fields.size()).word()));
  reserve(fields.size());
  return allocate(type, kind == Kind::Closure ? Tag::Closure : Tag::Object, std::move(fields));
}

Ref Builder::make_pair(Ref car, Ref cdr) {
  reserve(2);
  return allocate(types::pair, Tag::Pair, {car, cdr});
}

Ref Builder::make_list(const Refs& elements) {
  reserve(2 * elements.size());
  return allocate_list(elements);
}

Ref Builder::allocate_list(const Refs& elements) {
  Ref list = graph_.constant(Value::null());
  for (auto element = elements.rbegin(); element != elements.rend(); ++element) {
    list = allocate(types::pair, Tag::Pair, {*element, list});
  }
  return list;
}

// A walk fails whenever a slice of fuel ends in it, which is no reason to compile again.
Ref Builder::walk(Opcode opcode, Type type, Refs inputs, Cost cost) {
  const Ref ref = value(opcode, type, std::move(inputs), cost.packed());
  graph_[ref].edge = routine_exit();
  return ref;
}

Ref Builder::load(Ref object, Tag tag, int index) {
  return value(Opcode::Load, types::any, {object}, offset_of(tag, index));
}

void Builder::store(Ref object, Tag tag, int index, Ref stored) {
  value(Opcode::Store, {}, {object, stored}, offset_of(tag, index));
}

// `path` is the middle of a name such as `cadr`.
Ref Builder::follow(Ref pair, std::string_view path) {
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    guard_type(pair, types::pair);
    pair = load(pair, Tag::Pair, *step == 'a' ? 0 : 1);
  }
  return pair;
}

void Builder::guard_index(Ref object, Type type, Ref index) {
  guard_type(object, type);
  guard_type(index, types::fixnum);
  guard({Opcode::Below, {index, value(Opcode::Length, types::fixnum, {object})}});
}

void Builder::set_capture() {
  const Ref closure = reg(operand(0));
  if (operand(1) >= static_cast<std::int32_t>(limits::registers)) return jump(failure());
  guard_type(closure, types::closure);
  // Headers of one kind are in the order of their sizes.
  const Header smallest(Kind::Closure, 2 + static_cast<std::size_t>(operand(1)));
  guard({Opcode::Below, {load(closure, Tag::Closure, 0), graph_.constant(smallest.word())}}, false);
  store(closure, Tag::Closure, 2 + operand(1), reg(operand(2)));
}

void Builder::test_instance() {
  const Value type = subject_.cells[static_cast<std::size_t>(subject_.threaded(pc_)->b)];
  if (!type.is_structure_type()) return conclude(false);
  decide({Opcode::IsInstance, {reg(operand(0))}, type.signed_bits()});
}

// The linker has checked the type and the field.
void Builder::access_structure() {
  const Threaded& threaded = *subject_.threaded(pc_);
  const Value type = subject_.cells[static_cast<std::size_t>(threaded.c)];
  if (threaded.op == Op::MakeStructure) {
    Refs fields = run(operand(1), threaded.builtin);
    fields.insert(fields.begin(), graph_.constant(type));
    return give(make_object(Kind::Structure, types::structure, std::move(fields)));
  }
  const Refs in = inputs();
  guard({Opcode::IsInstance, {in[0]}, type.signed_bits()});
  if (threaded.op == Op::SetField) return store(in[0], Tag::Object, 2 + threaded.builtin, in[1]);
  give(load(in[0], Tag::Object, 2 + threaded.builtin));
}

// The fast case of an instruction on pairs, vectors or texts.
void Builder::access_object(const Refs& in) {
  switch (const Op op = instruction_->op) {
    case Op::Prepend: guard_type(in[1], types::list); return give(make_pair(in[0], in[1]));
    case Op::Car: return give(follow(in[0], "a"));
    case Op::Cdr: return give(follow(in[0], "d"));
    case Op::First:
    case Op::Rest: {
      const Ref rest = follow(in[0], "d");
      guard_type(rest, types::list);
      return give(op == Op::Rest ? rest : follow(in[0], "a"));
    }
    case Op::Caar: return give(follow(in[0], "aa"));
    case Op::Cadr: return give(follow(in[0], "ad"));
    case Op::Cdar: return give(follow(in[0], "da"));
    case Op::Cddr: return give(follow(in[0], "dd"));
    case Op::Caddr: return give(follow(in[0], "add"));
    case Op::Cadddr: return give(follow(in[0], "addd"));
    case Op::SetCar:
    case Op::SetCdr:
      guard_type(in[0], types::pair);
      return store(in[0], Tag::Pair, op == Op::SetCar ? 0 : 1, in[1]);
    case Op::VectorRef:
      guard_index(in[0], types::vector, in[1]);
      return give(value(Opcode::LoadElement, types::any, in));
    case Op::VectorSet:
      guard_index(in[0], types::vector, in[1]);
      value(Opcode::StoreElement, {}, in);
      return;
    case Op::TextRef:
      guard_index(in[0], types::text, in[1]);
      return give(value(Opcode::LoadCharacter, types::character, in));
    case Op::VectorLength:
    case Op::TextLength:
      guard_type(in[0], op == Op::VectorLength ? types::vector : types::text);
      return give(value(Opcode::Length, types::fixnum, in));
    default: return jump(routine_exit());
  }
}

}  // namespace pupil::native::ir
