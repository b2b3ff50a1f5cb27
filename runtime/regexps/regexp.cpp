// A regular expression is compiled when it is first matched, and keeps PCRE2's serialised code in
// the heap. So the code counts as the program's memory, and needs nothing of the collector.
#include "runtime/regexps/regexp.h"

#define PCRE2_CODE_UNIT_WIDTH 32
#include <pcre2.h>

#include <array>
#include <exception>
#include <limits>

#include "runtime/language/complaints.h"
#include "runtime/print/notation.h"
#include "runtime/unicode.h"
#include "runtime/values/hash.h"

namespace pupil {
namespace pcre {

template <auto Free>
struct Releaser {
  void operator()(auto* resource) const { Free(resource); }
};
template <typename Resource, auto Free>
using Owned = std::unique_ptr<Resource, Releaser<Free>>;

}  // namespace pcre

namespace {

using pcre::Owned;

enum RegexpField : std::uint8_t { SourceText, IsPerl, Code };

Notation regexp_notation(const Context& /*context*/, Value regexp) {
  std::string text = syntax_of_regexp(regexp) == RegexpSyntax::Perl ? "#px" : "#rx";
  append_quoted(text, text_of(source_of_regexp(regexp)));
  return {text};
}

bool match_regexps(Resources& /*resources*/, Value left, Value right, std::vector<Value>& pairs) {
  pairs.insert(pairs.end(), {source_of_regexp(left), source_of_regexp(right)});
  return syntax_of_regexp(left) == syntax_of_regexp(right);
}

std::uint32_t hash_regexp(Context& context, Value regexp) {
  return equal_hash(context, source_of_regexp(regexp));
}

constexpr StructureHooks regexp_hooks = {nullptr, regexp_notation, match_regexps, hash_regexp};

// An empty view may have no address, which PCRE2 refuses.
PCRE2_SPTR code_units(std::u32string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? U"" : text.data());
}

Value compile_regexp(Context& context, std::string_view who, Value regexp) {
  constexpr std::size_t fixed_work = 100;
  constexpr std::size_t work_per_character = 10;
  const std::u32string_view source = text_of(source_of_regexp(regexp));
  context.charge(fixed_work + work_per_character * source.size());
  const std::u32string pattern = translate_regexp(source, syntax_of_regexp(regexp)).pattern;

  int status = 0;
  PCRE2_SIZE offset = 0;
  const Owned<pcre2_code, pcre2_code_free> code(
      pcre2_compile(code_units(pattern), pattern.size(),
                    PCRE2_UTF | PCRE2_DOTALL | PCRE2_AUTO_CALLOUT, &status, &offset, nullptr));
  if (!code) {
    std::array<char32_t, 256> reason{};
    pcre2_get_error_message(status, reinterpret_cast<PCRE2_UCHAR*>(reason.data()), reason.size());
    complain(who, "Pupil lacks a way to match this regular expression: " + to_utf8(reason.data()));
  }

  const pcre2_code* only = code.get();
  std::uint8_t* bytes = nullptr;
  PCRE2_SIZE size = 0;
  if (pcre2_serialize_encode(&only, 1, &bytes, &size, nullptr) < 0) context.heap.refuse();
  const Owned<std::uint8_t, pcre2_serialize_free> owned(bytes);
  context.charge(size / 64);
  return make_bytes(context.heap, {reinterpret_cast<const char*>(bytes), size});
}

// PCRE2 calls this before each item of a pattern. It is C, so an Error must wait until it returns.
struct Meter {
  static int count_step(pcre2_callout_block* block, void* data) {
    Meter& meter = *static_cast<Meter*>(data);
    const auto [near, far] = std::minmax(meter.position, block->current_position);
    meter.work += 1 + (far - near) / 8;
    meter.position = block->current_position;
    if (meter.work < limits::kibibyte) return 0;
    try {
      meter.context.charge(std::exchange(meter.work, 0));
      return 0;
    } catch (...) {
      meter.failure = std::current_exception();
      return PCRE2_ERROR_CALLOUT;
    }
  }

  Context& context;
  std::size_t position = 0;
  std::size_t work = 0;
  std::exception_ptr failure = nullptr;
};

}  // namespace

constinit const StructureType regexp_type = {"regexp", nullptr, {}, false, &regexp_hooks};

Value make_regexp(Context& context, std::string_view who, std::u32string_view source,
                  RegexpSyntax syntax) {
  context.charge(source.size());
  const std::string problem = translate_regexp(source, syntax).problem;
  if (!problem.empty()) complain(who, problem);
  return make_structure(context.heap, regexp_type,
                        {make_text(context.heap, source),
                         Value::boolean(syntax == RegexpSyntax::Perl), Value::boolean(false)});
}

Value source_of_regexp(Value regexp) { return structure_fields(regexp)[SourceText]; }

RegexpSyntax syntax_of_regexp(Value regexp) {
  return structure_fields(regexp)[IsPerl].is_false() ? RegexpSyntax::Plain : RegexpSyntax::Perl;
}

struct Matcher::Engine {
  Context& context;
  Owned<pcre2_code, pcre2_code_free> code;
  Owned<pcre2_match_data, pcre2_match_data_free> groups;
  Owned<pcre2_match_context, pcre2_match_context_free> settings;
};

Matcher::Matcher(Context& context, std::string_view who, Value pattern) {
  if (is_text(pattern)) pattern = make_regexp(context, who, text_of(pattern), RegexpSyntax::Plain);
  Value& stored = structure_fields(pattern)[Code];
  if (stored.is_false()) context.heap.store(stored, compile_regexp(context, who, pattern));
  context.charge(bytes_of(stored).size() / 128);

  pcre2_code* code = nullptr;
  if (pcre2_serialize_decode(&code, 1, bytes_of(stored).data(), nullptr) < 0) context.heap.refuse();
  engine_ = std::make_unique<Engine>(Engine{context, {}, {}, {}});
  engine_->code.reset(code);
  engine_->groups.reset(pcre2_match_data_create_from_pattern(code, nullptr));
  engine_->settings.reset(pcre2_match_context_create(nullptr));
  if (!engine_->groups || !engine_->settings) context.heap.refuse();

  constexpr std::size_t most = std::numeric_limits<std::uint32_t>::max();
  const std::size_t kibibytes = std::min(most, context.heap.limit() / 2 / limits::kibibyte);
  pcre2_set_heap_limit(engine_->settings.get(), static_cast<std::uint32_t>(kibibytes));
  pcre2_set_match_limit(engine_->settings.get(), most);
  pcre2_set_depth_limit(engine_->settings.get(), most);
}

Matcher::~Matcher() = default;

bool Matcher::search(std::u32string_view text, Anchor anchor) {
  return run(text, 0,
             anchor == Anchor::Start ? PCRE2_ANCHORED
             : anchor == Anchor::End ? PCRE2_ENDANCHORED
                                     : 0);
}

bool Matcher::search_on(std::u32string_view text) {
  return run(text, whole().end, whole().begin == whole().end ? PCRE2_NOTEMPTY_ATSTART : 0);
}

bool Matcher::search_beyond(std::u32string_view text) {
  const std::size_t start = whole().end + (whole().begin == whole().end ? 1 : 0);
  return start <= text.size() && run(text, start, 0);
}

bool Matcher::run(std::u32string_view text, std::size_t start, std::uint32_t options) {
  Context& context = engine_->context;
  Meter meter = {context, start};
  pcre2_set_callout(engine_->settings.get(), Meter::count_step, &meter);
  const int status =
      pcre2_match(engine_->code.get(), code_units(text), text.size(), start,
                  options | PCRE2_NO_UTF_CHECK, engine_->groups.get(), engine_->settings.get());
  if (meter.failure) std::rethrow_exception(meter.failure);
  // A search that fails may have scanned the rest of the text without taking a step.
  context.charge(meter.work + 4 + (status < 0 ? (text.size() - meter.position) / 16 : 0));
  if (status == PCRE2_ERROR_MATCHLIMIT) {
    throw Error(ErrorKind::Fuel, "a regular expression took too many steps to match");
  }
  if (status < 0 && status != PCRE2_ERROR_NOMATCH) context.heap.refuse();
  return status >= 0;
}

std::optional<TextRange> Matcher::group(std::size_t number) const {
  if (number >= group_count()) return std::nullopt;
  const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(engine_->groups.get()) + 2 * number;
  if (ends[0] == PCRE2_UNSET) return std::nullopt;
  return TextRange{ends[0], ends[1]};
}

std::size_t Matcher::group_count() const { return pcre2_get_ovector_count(engine_->groups.get()); }

}  // namespace pupil
