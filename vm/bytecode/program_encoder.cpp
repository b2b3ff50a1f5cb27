#include <algorithm>
#include <unordered_map>

#include "image/files/codec.h"
#include "runtime/builtins/library.h"
#include "vm/bytecode/byte_stream.h"
#include "vm/bytecode/program_codec.h"

namespace pupil {
namespace {

class Encoder {
 public:
  explicit Encoder(const Program& program) : program_(program) {}

  std::string encode() {
    for (const std::uint8_t number : record_of(program_.language).stored) out_.number(number);
    out_.number(program_.code.size());
    write_all(program_.files);
    write_all(program_.pictures);
    write_all(program_.data);
    write_all(program_.globals);
    write_all(program_.functions);
    write_all(program_.forms);
    out_.string(program_.trace_tables);
    for (const auto& [name, bytes] : program_.held_files) {
      out_.string(name);
      out_.string(bytes);
    }
    return out_.take();
  }

 private:
  template <typename Item>
  void write_all(const std::vector<Item>& items) {
    out_.number(items.size());
    for (const Item& item : items) write(item);
  }

  // A string is spelled out once, and after that is named by its number.
  void write(StringRef ref) {
    const std::string_view text = program_.text(ref);
    if (text.empty()) return out_.number(0);
    const auto [entry, is_new] = strings_.try_emplace(text, strings_.size());
    out_.number(is_new ? 2 * text.size() : 2 * entry->second + 1);
    if (is_new) out_.raw(text);
  }

  // So is a built-in. `flag` shares the number's byte.
  void write_builtin(std::size_t index, bool flag = false) {
    const auto [entry, is_new] = builtins_.try_emplace(index, builtins_.size());
    out_.number(2 * entry->second + (flag ? 1 : 0));
    if (!is_new) return;
    const Builtin& builtin = Library::instance().at(index);
    const auto vocabulary = static_cast<std::size_t>(builtin.vocabulary);
    const std::size_t slot = std::min(vocabulary, vocabulary_slots - 1);
    out_.number(builtin.name.size() * vocabulary_slots + slot);
    if (slot == vocabulary_slots - 1) out_.number(vocabulary - slot);
    out_.raw(builtin.name);
  }

  // Relative to the one before, which makes most positions on the same line one byte.
  void write(Position position) {
    const bool is_other_file = position.file != last_.file;
    if (position.line == last_.line && !is_other_file) {
      out_.signed_number(2 * (std::int64_t{position.column} - last_.column));
    } else {
      out_.signed_number(4 * (std::int64_t{position.line} - last_.line) + (is_other_file ? 3 : 1));
      if (is_other_file) out_.number(position.file);
      out_.number(position.column);
    }
    last_ = position;
  }

  void write(const image::Picture& picture) { out_.string(image::serialize(picture)); }

  void write(const Datum& datum) {
    out_.number(static_cast<std::uint64_t>(datum.kind));
    switch (payload_of(datum.kind)) {
      case DatumPayload::Nothing: break;
      case DatumPayload::Number: out_.signed_number(datum.number); break;
      case DatumPayload::Bits:
        // A round number's zeros are in its low bytes.
        out_.number(__builtin_bswap64(static_cast<std::uint64_t>(datum.number)));
        break;
      case DatumPayload::Text: write(datum.text); break;
      case DatumPayload::Builtin: write_builtin(static_cast<std::size_t>(datum.number));
    }
  }

  void write(const Global& global) {
    out_.number((global.imported ? 1U : 0U) | (global.exported ? 2U : 0U) |
                (global.broken ? 4U : 0U) | (global.builtin ? 8U : 0U) |
                (global.note.size > 0 ? 16U : 0U));
    write(global.name);
    if (global.builtin) write_builtin(*global.builtin);
    if (global.note.size > 0) write(global.note);
  }

  void write(const Function& function) {
    const bool is_fixed = function.optional == 0 && function.keywords.size == 0;
    const bool is_plain =
        is_fixed && !function.has_rest && function.captures == 0 && function.printed_form.size == 0;
    out_.number(2 * std::uint64_t{function.parameters} + (is_plain ? 0 : 1));
    if (!is_plain) {
      out_.number(2 * std::uint64_t{function.captures} + (function.has_rest ? 1 : 0) +
                  (is_fixed ? 0 : has_options));
      write(function.printed_form);
    }
    if (!is_fixed) {
      out_.number(function.optional);
      write(function.keywords);
    }
    write(function.name);
    write(function.position);
    out_.number(function.code_size);
    for (const Instruction& instruction : program_.code_of(function)) write(instruction);
  }

  void write(const Instruction& instruction) {
    const OpInfo& info = info_of(instruction.op);
    const Origin origin = instruction.origin;
    std::optional<Origin>& last = origins_[static_cast<std::size_t>(instruction.op)];
    const bool is_same = last && last->builtin == origin.builtin &&
                         last->swapped == origin.swapped && last->skipped == origin.skipped;
    const bool has_origin = info.role == Role::Builtin && !is_same;
    out_.byte(static_cast<unsigned>(instruction.op) | (has_origin ? new_origin : 0));

    const auto [a, b, c] = instruction.operands;
    const auto code_of = [&](std::size_t i, std::int32_t operand) {
      return is_signed(info.operands[i]) ? zigzag(operand) : static_cast<std::uint32_t>(operand);
    };
    out_.number(code_of(1, b) * (large_a + 1) + std::min<std::uint64_t>(code_of(0, a), large_a));
    if (code_of(0, a) >= large_a) out_.number(code_of(0, a));
    if (info.operands[2] != Operand::None) out_.number(code_of(2, c));

    if (has_origin) {
      const bool is_rearranged = origin.swapped || origin.skipped > 0;
      write_builtin(origin.builtin, is_rearranged);
      if (is_rearranged) out_.number(2U * origin.skipped + (origin.swapped ? 1U : 0U));
      last = origin;
    }
    if (info.role != Role::Itself) write(instruction.position);
  }

  // Forms mostly take the functions in order, and stand where their first function does.
  void write(const Form& form) {
    const bool is_plain = form.first_function == next_function_ && form.function_count == 1 &&
                          form.position == program_.functions[form.first_function].position;
    out_.number((form.in_submodule ? submodule_form : 0) +
                4 * static_cast<std::uint64_t>(form.kind) + (form.global ? 2 : 0) +
                (is_plain ? 0 : 1));
    if (form.global) out_.number(*form.global);
    if (!is_plain) {
      out_.signed_number(std::int64_t{form.first_function} - next_function_);
      out_.number(form.function_count);
      write(form.position);
    }
    next_function_ = form.first_function + form.function_count;
  }

  const Program& program_;
  ByteWriter out_;
  std::unordered_map<std::string_view, std::size_t> strings_;
  std::unordered_map<std::size_t, std::size_t> builtins_;
  std::array<std::optional<Origin>, op_count> origins_;
  Position last_;
  std::uint32_t next_function_ = 0;
};

}  // namespace

std::string encode_program(const Program& program) { return Encoder(program).encode(); }

}  // namespace pupil
