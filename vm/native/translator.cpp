#include "vm/native/translator.h"

namespace pupil::native {

std::size_t Translator::most_bytes(const Unit& unit) {
  constexpr std::size_t longest_pattern = 1024;
  return (unit.code.size() + unit.routines.size() + 1) * longest_pattern;
}

Translator::Translator(Machine& machine, Unit& unit, Mapping& memory)
    : CodeGenerator(memory.size() * sizeof(Value), memory.begin()),
      machine_(machine),
      unit_(unit),
      places_(unit.program->code.size()),
      closure_entries_(unit.routines.size()) {
  setDefaultJmpNEAR(true);
}

void Translator::translate() {
  const std::vector<Function>& functions = unit_.program->functions;
  for (std::size_t index = 0; index < functions.size(); ++index) {
    align(32);
    if (functions[index].captures <= most_fields) {
      L(closure_entries_[index]);
      unpack(functions[index]);
    }
    translate_function(functions[index]);
  }
  // One rare case may add another.
  for (std::size_t index = 0; index < rare_cases_.size(); ++index) {
    RareCase& rare = rare_cases_[index];
    pc_ = rare.pc;
    facts_ = rare.facts;
    L(rare.start);
    rare.emit();
  }
  emit_gates();
}

void Translator::publish() {
  for (std::size_t index = 0; index < places_.size(); ++index) {
    unit_.code[index].native = places_[index].door.getAddress();
  }
  for (std::size_t index = 0; index < closure_entries_.size(); ++index) {
    unit_.routines[index].native = closure_entries_[index].getAddress();
  }
}

// All jumps but Loop go forwards, so one pass meets every way into an instruction before it.
void Translator::translate_function(const Function& function) {
  const auto code = std::span(unit_.code).subspan(function.code_begin, function.code_size);
  place_of(code.data()).is_head = true;
  for (const Threaded& instruction : code) {
    if (instruction.op == Op::Loop) place_of(instruction.plus_bytes(instruction.c)).is_head = true;
  }
  std::optional<Op> previous;
  for (const Threaded& instruction : code) {
    pc_ = &instruction;
    Place& place = place_of(pc_);
    if (previous && !ends_flow(*previous)) way_to(pc_);
    const bool is_entry = place.is_head || pushes_frame(*previous);
    facts_ = is_entry ? Facts() : place.facts.value_or(Facts());
    if (is_entry && !pushes_frame(instruction.op)) {
      out_of_line([this, &place] {
        L(place.door);
        lea(rax, ptr[rip + place.start]);
        jmp(enter_);
      });
    }
    L(place.start);
    translate_instruction();
    previous = instruction.op;
  }
}

void Translator::translate_instruction() {
  const std::int32_t a = pc_->a;
  const std::int32_t b = pc_->b;
  const std::int32_t c = pc_->c;
  if (is_branch(pc_->op)) return translate_branch();
  switch (pc_->op) {
    case Op::Move: load(b); return give(facts_.of(b));
    case Op::LoadInt: mov(rax, static_cast<std::uint64_t>(b)); return give(Known::Fixnum);
    case Op::LoadConstant:
    case Op::LoadFunction: return load_constant();
    case Op::GetGlobal:
      mov(rax, cell());
      cmp(rax, bits(Value::undefined()));
      je(fallback());
      return give();
    case Op::SetGlobal:
      cmp(cell(), bits(Value::undefined()));
      je(fallback());
      [[fallthrough]];
    case Op::DefineGlobal: load(a); return mov(cell(), rax);
    case Op::MakeBox: return make_object(Kind::VariableBox, b, 1);
    case Op::GetBox:
      load(b);
      require_kind(Kind::VariableBox);
      mov(rax, qword[field(Tag::Object, 1)]);
      return give();
    case Op::SetBox:
      load(a);
      require_kind(Kind::VariableBox);
      return store(field(Tag::Object, 1), b);
    case Op::CheckDefined: cmp(slot(a), bits(Value::undefined())); return je(fallback());
    case Op::MakeClosure: return make_object(Kind::Closure, c, pc_->builtin);
    case Op::SetCapture: return set_capture();

    case Op::Call: return call_closure();
    case Op::CallKnown:
      enter_frame();
      jmp(place_of(pc_->plus_bytes(b)).start);
      return land();
    case Op::TailCall: return tail_call_closure();
    case Op::TailCallKnown: spend_fuel(); return jmp(place_of(pc_->plus_bytes(b)).start);
    case Op::Return: return return_to_caller();
    case Op::CallBuiltin:
    case Op::CallBuiltin1:
    case Op::CallBuiltin2: return call_builtin();
    case Op::Loop:
      dec(fuel_);
      jnz(place_of(pc_->plus_bytes(c)).start);
      return jmp(fallback());
    case Op::Jump: return jmp(way_to(pc_->plus_bytes(c)));
    case Op::RequireBoolean:
      load(a);
      cmp(al, bits(Value::boolean(false)));
      return jne(fallback());

    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide: return arithmetic();
    case Op::AddInt:
    case Op::SubtractInt:
    case Op::MultiplyInt: return arithmetic_with_int();
    case Op::Quotient:
    case Op::Remainder: return division();
    case Op::QuotientInt:
    case Op::RemainderInt: return division_by_int();
    case Op::Maximum:
    case Op::Minimum: return extreme();
    case Op::Negate:
    case Op::Abs: return negate();

    case Op::Cons:
    case Op::Prepend: return cons();
    case Op::Car: return walk({0});
    case Op::Cdr: return walk({1});
    case Op::Caar: return walk({0, 0});
    case Op::Cadr: return walk({1, 0});
    case Op::Cdar: return walk({0, 1});
    case Op::Cddr: return walk({1, 1});
    case Op::Caddr: return walk({1, 1, 0});
    case Op::Cadddr: return walk({1, 1, 1, 0});
    case Op::SetCar:
    case Op::SetCdr:
      load(a);
      require(a, rax, Known::Pair);
      return store(field(Tag::Pair, pc_->op == Op::SetCar ? 0 : 1), b);
    case Op::MakeList: return make_list();
    case Op::MakeVector: return make_object(Kind::Vector, b, c);
    case Op::VectorRef:
      load_index(b, Kind::Vector, c);
      mov(rax, qword[field(Tag::Object, 1) + rcx]);
      return give();
    case Op::VectorSet:
      load_index(a, Kind::Vector, b);
      return store(field(Tag::Object, 1) + rcx, c);
    case Op::TextRef:
      load_index(b, Kind::Text, c);
      shr(rcx, 1);
      mov(eax, dword[field(Tag::Object, 1) + rcx]);
      shl(eax, Value::payload_shift);
      or_(eax, bits(Value::character(0)));
      return give();
    case Op::VectorLength:
    case Op::TextLength:
      load_object(b, pc_->op == Op::VectorLength ? Kind::Vector : Kind::Text);
      load_size(rax);
      return give(Known::Fixnum);
    case Op::CharacterCode:
      load(b);
      require_character(rax);
      shr(eax, Value::payload_shift);
      shl(eax, Value::tag_bits);
      return give(Known::Fixnum);
    case Op::CharacterLess:
    case Op::CharacterAtMost: return order_characters();
    default: return jmp(fallback());
  }
}

// The gates of all units keep the same C++ stack, so code may enter by one and leave by another.
void Translator::emit_gates() {
  const std::array<Register, 7> saved = {frame_, fuel_, next_, self_, cells_, float_bias_, rdx};
  L(enter_);
  for (const Register& each : saved) push(each);  // The last only aligns the stack.
  mov(self_, reinterpret_cast<std::uintptr_t>(&machine_));
  mov(float_bias_, Value::float_bias);
  mov(cells_, rdi);
  mov(frame_, member(&machine_.frame_));
  load_state();
  jmp(rax);

  L(leave_);
  imul(rax, rax, sizeof(Threaded));
  mov(rdx, reinterpret_cast<std::uintptr_t>(unit_.code.data()));
  add(rax, rdx);
  mov(member(&machine_.pc_), rax);
  // An instruction that took the slice to 0 has not happened, so its unit is given back.
  cmp(fuel_, 1);
  adc(fuel_, 0);
  save_state();
  L(abandon_);
  for (auto each = saved.rbegin(); each != saved.rend(); ++each) pop(*each);
  ret();

  align(word);
  L(nursery_);
  dq(reinterpret_cast<std::uintptr_t>(machine_.heap.hot_fields().nursery));
}

Xbyak::Label& Translator::fallback() {
  Label*& label = place_of(pc_).fallback;
  if (label == nullptr) {
    label = &out_of_line([this] {
      mov(eax, static_cast<std::uint32_t>(pc_ - unit_.code.data()));
      jmp(leave_);
    });
  }
  return *label;
}

Xbyak::Label& Translator::way_to(const Threaded* instruction) {
  Place& place = place_of(instruction);
  if (!place.facts) place.facts = facts_;
  place.facts->meet(facts_);
  return place.start;
}

Xbyak::Label& Translator::out_of_line(std::function<void()> emit) {
  rare_cases_.push_back({{}, pc_, facts_, std::move(emit)});
  return rare_cases_.back().start;
}

void Translator::save_state() {
  mov(member(&machine_.frame_), frame_);
  mov(member(&machine_.slice_), fuel_);
  mov(member(machine_.heap.hot_fields().next), next_);
}

void Translator::load_state() {
  mov(fuel_, member(&machine_.slice_));
  mov(next_, member(machine_.heap.hot_fields().next));
}

}  // namespace pupil::native
