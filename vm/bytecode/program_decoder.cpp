// Mirrors vm/bytecode/program_encoder.cpp, method for method.

#include <algorithm>

#include "image/files/codec.h"
#include "runtime/builtins/library.h"
#include "runtime/unicode.h"
#include "vm/bytecode/byte_stream.h"
#include "vm/bytecode/program_codec.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {
namespace {

constexpr std::uint64_t any_index = std::uint64_t{1} << 31;

bool is_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (static_cast<unsigned char>(text[offset]) < 0x80) {
      ++offset;
    } else if (const std::size_t start = offset;
               decode_utf8(text, offset) == replacement_character &&
               text.substr(start, offset - start) != "\uFFFD") {
      return false;
    }
  }
  return true;
}

class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : in_(bytes) {}

  Program decode() {
    program_.language = read_language();
    program_.code.reserve(in_.count());
    program_.strings.reserve(std::min<std::size_t>(in_.remaining(), 1024));
    strings_.reserve(64);
    builtins_.reserve(32);
    read_all(program_.files);
    read_all(program_.pictures);
    read_all(program_.data);
    read_all(program_.globals);
    read_all(program_.functions);
    read_all(program_.forms);
    program_.trace_tables = in_.string();
    while (in_.remaining() > 0) {
      const std::string name(in_.string());
      if (name.empty() || in_.remaining() == 0) reject_bytecode("there is more after the program");
      program_.held_files[name] = in_.string();
    }
    return std::move(program_);
  }

 private:
  Language read_language() {
    const std::array<std::uint64_t, 2> stored = {in_.number(), in_.number()};
    for (std::size_t index = 0; index < language_records().size(); ++index) {
      if (std::ranges::equal(language_records()[index].stored, stored))
        return static_cast<Language>(index);
    }
    throw BytecodeError("it is in a language that this version of Pupil lacks");
  }

  template <typename Enum>
  Enum enumerator(Enum last) {
    return static_cast<Enum>(in_.below(static_cast<std::uint64_t>(last) + 1));
  }

  std::int32_t signed_index() {
    const std::int64_t n = in_.signed_number();
    if (n != static_cast<std::int32_t>(n)) reject_bytecode("a number is out of range");
    return static_cast<std::int32_t>(n);
  }

  template <typename Item>
  void read_all(std::vector<Item>& items) {
    items.resize(in_.count());
    for (Item& item : items) read(item);
  }

  void read(StringRef& ref) {
    const std::uint64_t code = in_.number();
    if (code % 2 == 1) {
      if (code / 2 >= strings_.size()) reject_bytecode("a string is missing");
      ref = strings_[code / 2];
    } else if (code > 0) {
      const std::string_view text = in_.raw(code / 2);
      if (!is_utf8(text)) reject_bytecode("a string is not UTF-8");
      ref = strings_.emplace_back(program_.add_string(text));
    }
  }

  std::uint16_t read_builtin(bool* flag = nullptr) {
    const std::uint32_t code = in_.below(2 * (builtins_.size() + 1));
    if (flag != nullptr) *flag = code % 2 == 1;
    if (code / 2 == builtins_.size()) add_builtin();
    return builtins_[code / 2];
  }

  void add_builtin() {
    const std::uint64_t code = in_.number();
    std::uint64_t vocabulary = code % vocabulary_slots;
    if (vocabulary == vocabulary_slots - 1) vocabulary += in_.below(256);
    const std::string_view name = in_.raw(code / vocabulary_slots);
    const Builtin* builtin =
        vocabulary < static_cast<std::uint64_t>(Vocabulary::Count)
            ? Library::instance().find(static_cast<Vocabulary>(vocabulary), name)
            : nullptr;
    if (builtin == nullptr) {
      throw BytecodeError("it uses a built-in that this version of Pupil lacks" +
                          (is_utf8(name) ? ": " + std::string(name.substr(0, 80)) : ""));
    }
    builtins_.push_back(builtin->index);
  }

  void read(Position& position) {
    const std::int64_t code = in_.signed_number();
    if ((code & 1) == 0) {
      last_.column += static_cast<std::uint32_t>(code >> 1);
    } else {
      last_.line += static_cast<std::uint32_t>(code >> 2);
      if ((code & 2) != 0) last_.file = in_.below(any_index);
      last_.column = in_.below(any_index);
    }
    position = last_;
  }

  void read(image::Picture& picture) {
    try {
      picture = image::deserialize(in_.string());
    } catch (const image::Error& error) {
      reject_bytecode(error.what());
    }
  }

  void read(Datum& datum) {
    datum.kind = enumerator(Datum::Kind::Constructed);
    switch (payload_of(datum.kind)) {
      case DatumPayload::Nothing: break;
      case DatumPayload::Number: datum.number = in_.signed_number(); break;
      case DatumPayload::Bits:
        datum.number = static_cast<std::int64_t>(__builtin_bswap64(in_.number()));
        break;
      case DatumPayload::Text: read(datum.text); break;
      case DatumPayload::Builtin: datum.number = read_builtin();
    }
  }

  void read(Global& global) {
    const std::uint32_t flags = in_.below(32);
    global.imported = (flags & 1) != 0;
    global.exported = (flags & 2) != 0;
    global.broken = (flags & 4) != 0;
    read(global.name);
    if ((flags & 8) != 0) global.builtin = read_builtin();
    if ((flags & 16) != 0) read(global.note);
  }

  void read(Function& function) {
    const std::uint32_t parameters = in_.below(any_index);
    function.parameters = parameters / 2;
    if (parameters % 2 == 1) {
      const std::uint32_t captures = in_.below(any_index);
      function.captures = (captures & ~has_options) / 2;
      function.has_rest = captures % 2 == 1;
      read(function.printed_form);
      if ((captures & has_options) != 0) {
        function.optional = in_.below(any_index);
        read(function.keywords);
      }
    }
    read(function.name);
    read(function.position);
    function.code_begin = static_cast<std::uint32_t>(program_.code.size());
    function.code_size = in_.count();
    for (std::uint32_t i = 0; i < function.code_size; ++i) read(program_.code.emplace_back());
  }

  void read(Instruction& instruction) {
    const unsigned first = in_.byte();
    const unsigned opcode = first & ~new_origin;
    if (opcode >= op_count) reject_bytecode("an opcode does not exist");
    instruction.op = static_cast<Op>(opcode);
    const OpInfo& info = info_of(instruction.op);

    const auto operand = [&](std::size_t i, std::uint64_t code) {
      if (code >= any_index) reject_bytecode("a number is out of range");
      return static_cast<std::int32_t>(
          is_signed(info.operands[i]) ? unzigzag(code) : static_cast<std::int64_t>(code));
    };
    const std::uint64_t shared = in_.number();
    const std::uint64_t small_a = shared % (large_a + 1);
    instruction.operands[0] = operand(0, small_a < large_a ? small_a : in_.number());
    instruction.operands[1] = operand(1, shared / (large_a + 1));
    if (info.operands[2] != Operand::None) instruction.operands[2] = operand(2, in_.number());

    std::optional<Origin>& origin = origins_[opcode];
    if (first != opcode) origin = read_origin();
    if (origin.has_value() != (info.role == Role::Builtin))
      reject_bytecode("a built-in is missing");
    instruction.origin = origin.value_or(Origin());
    if (info.role != Role::Itself) read(instruction.position);
  }

  Origin read_origin() {
    bool is_rearranged = false;
    const std::uint16_t builtin = read_builtin(&is_rearranged);
    const std::uint32_t code = is_rearranged ? in_.below(2 * (Origin::max_skipped + 1)) : 0;
    return {builtin, code % 2 == 1, static_cast<std::uint8_t>(code / 2)};
  }

  void read(Form& form) {
    const std::uint32_t code = in_.below(2 * submodule_form);
    form.in_submodule = code >= submodule_form;
    form.kind = static_cast<FormKind>(code % submodule_form / 4);
    if (form.kind > FormKind::Callable && find_assertion(form.kind) == nullptr) {
      reject_bytecode("a form is of no known kind");
    }
    if ((code & 2) != 0) form.global = in_.below(any_index);
    form.first_function = next_function_;
    if ((code & 1) != 0) {
      form.first_function += static_cast<std::uint32_t>(signed_index());
      form.function_count = in_.below(any_index);
      read(form.position);
    } else {
      if (next_function_ >= program_.functions.size()) reject_bytecode("a form has no function");
      form.function_count = 1;
      form.position = program_.functions[next_function_].position;
    }
    next_function_ = form.first_function + form.function_count;
  }

  ByteReader in_;
  Program program_;
  std::vector<StringRef> strings_;
  std::vector<std::uint16_t> builtins_;
  std::array<std::optional<Origin>, op_count> origins_;
  Position last_;
  std::uint32_t next_function_ = 0;
};

}  // namespace

Program decode_program(std::string_view bytes) { return Decoder(bytes).decode(); }

}  // namespace pupil
