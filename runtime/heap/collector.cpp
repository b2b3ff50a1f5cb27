#include "runtime/heap/collector.h"

#include <memory>
#include <optional>

#include "runtime/values/objects.h"

namespace pupil {
namespace {

Value* address_of(Value pointer) { return pointer.words(pointer.tag()); }
Value* new_address(Header forwarded) { return reinterpret_cast<Value*>(forwarded.size()); }

}  // namespace

Collector::Collector(Heap& heap, bool full) : heap_(heap) {
  constexpr std::size_t stress_period = 64;
  const bool is_stress_turn = ++heap.accounts_.collections % stress_period == 0 && heap.stress_;
  full_ = full || is_stress_turn || heap.needs_full_collection();
  if (full_) {
    from_space_ = heap.old_.take_blocks();
    heap.note_change();
  }
}

template <bool Full>
[[gnu::always_inline]] inline void Collector::forward(Value& field) {
  const Value value = field;
  if (!value.is_pointer()) return;
  Value* from = address_of(value);
  if (!Full && !heap_.is_young(from)) return;

  const Header header(from[0]);
  if (header.is(Kind::Forwarded)) {
    field = Value::pointer(new_address(header), value.tag());
    return;
  }
  Value* to = nullptr;
  if (value.is_pair()) {
    to = heap_.old_.allocate(2);
    to[0] = from[0];
    to[1] = from[1];
  } else {
    const std::size_t words = 1 + header.payload_words();
    to = heap_.old_.allocate(words);
    std::copy_n(from, words, to);
  }
  from[0] = Header(Kind::Forwarded, reinterpret_cast<std::uintptr_t>(to)).word();
  field = Value::pointer(to, value.tag());
}

void Collector::visit(std::span<Value> roots) {
  root_words_ += roots.size();
  if (full_) {
    for (Value& root : roots) forward<true>(root);
  } else {
    for (Value& root : roots) forward<false>(root);
  }
}

template <bool Full>
void Collector::scan_copies() {
  heap_.old_.scan([this](Value* word) {
    if (word->tag() != Tag::Header) {
      forward<Full>(*word);
      return word + 1;
    }
    const Header header(*word);
    return word + 1 + (header.is_raw() ? header.payload_words() : 0);
  });
}

bool Collector::finish() {
  for (Roots* roots : heap_.roots_) visit(roots->values());
  if (full_) {
    scan_copies<true>();
  } else {
    for (Value* field : heap_.remembered_) forward<false>(*field);
    scan_copies<false>();
  }
  sweep_pictures();
  heap_.identities_.update(full_, [](Value object) -> std::optional<Value> {
    const Header header(*address_of(object));
    if (!header.is(Kind::Forwarded)) return std::nullopt;
    return Value::pointer(new_address(header), object.tag());
  });
  heap_.old_.recycle(std::move(from_space_));

  Heap::Accounts& accounts = heap_.accounts_;
  if (!full_) resize_nursery();
  accounts.retired_bytes = heap_.bytes_allocated();
  accounts.settled_bytes = heap_.bytes_in_use();
  if (full_) accounts.live_bytes = accounts.settled_bytes;
  heap_.empty_nursery();
  heap_.check_growth();
  return !full_ || accounts.live_bytes <= heap_.limit_;
}

void Collector::sweep_pictures() {
  std::vector<Value>& pictures = heap_.pictures_;
  std::size_t kept = full_ ? 0 : heap_.old_pictures_;
  for (std::size_t i = kept; i < pictures.size(); ++i) {
    Value picture = pictures[i];
    const Header header = header_of(picture);
    if (header.is(Kind::Forwarded)) {
      picture = Value::pointer(new_address(header), Tag::Object);
    } else if (full_ || heap_.is_young(picture)) {
      // Parts that live on in other pictures stay counted until the last of those dies.
      const std::size_t freed = reinterpret_cast<image::Picture*>(payload_of(picture))->clear();
      heap_.accounts_.picture_bytes -= std::min(freed, heap_.accounts_.picture_bytes);
      continue;
    }
    pictures[kept++] = picture;
  }
  pictures.resize(kept);
  heap_.old_pictures_ = kept;
}

// The nursery starts small enough to stay in the cache. It grows while collections have much to do,
// which gives objects longer to die.
void Collector::resize_nursery() {
  Heap::Accounts& accounts = heap_.accounts_;
  const std::size_t in_use = heap_.bytes_in_use();
  const std::size_t promoted_words =
      (in_use - std::min(in_use, accounts.settled_bytes)) / sizeof(Value);
  const std::size_t most = std::min(Heap::max_nursery_words, heap_.limit_ / 8 / sizeof(Value));
  if ((promoted_words + root_words_) * 16 > accounts.nursery_words &&
      accounts.nursery_words * 2 <= most) {
    accounts.nursery_words *= 2;
    heap_.nursery_.prefer_huge_pages();
  }
}

}  // namespace pupil
