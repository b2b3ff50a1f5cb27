#include "runtime/heap/heap.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "runtime/error.h"
#include "runtime/limits.h"
#include "runtime/values/objects.h"

namespace pupil {
namespace {

std::string describe_size(std::size_t bytes) {
  if (bytes % limits::mebibyte == 0) return std::to_string(bytes / limits::mebibyte) + " MiB";
  if (bytes % limits::kibibyte == 0) return std::to_string(bytes / limits::kibibyte) + " KiB";
  return std::to_string(bytes) + " bytes";
}

}  // namespace

Value make_picture(Heap& heap, image::Picture picture) {
  static_assert(sizeof(image::Picture) == sizeof(Value));
  const std::size_t bytes = picture.own_bytes();
  const Value object = allocate_object(heap, Kind::Picture, 1);
  new (payload_of(object)) image::Picture(std::move(picture));
  heap.adopt_picture(object, bytes);
  return object;
}

Heap::Heap() : nursery_(max_nursery_words), limit_(limits::run_memory) {
  next_ = nursery_.begin();
  empty_nursery();
}

Heap::~Heap() { reset(); }

Value* Heap::allocate_old(std::size_t words) {
  require(std::min(words, limit_) * sizeof(Value));
  if (stress_ && words < static_cast<std::size_t>(nursery_.end() - next_)) {
    return std::exchange(next_, next_ + words);
  }
  request_collection();
  accounts_.retired_bytes += words * sizeof(Value);
  // The next collection scans the object, so it may point into the nursery without being
  // remembered.
  return old_.allocate(words);
}

void Heap::remember(Value& field) {
  remembered_.push_back(&field);
  if (remembered_.size() > min_nursery_words) request_collection();
}

// How much of the heap is garbage is unknown here, so this refuses only what is surely too much:
// what was made since the last collection. The next collection holds the total to the limit.
void Heap::require(std::size_t bytes) const {
  const std::size_t in_use = bytes_in_use();
  const std::size_t recent = in_use - std::min(in_use, accounts_.settled_bytes);
  if (bytes > limit_ || recent > limit_ - bytes) refuse();
}

void Heap::refuse() const {
  throw Error(ErrorKind::Memory, "ran out of memory (the limit is " + describe_size(limit_) + ")");
}

void Heap::charge(std::size_t bytes) {
  require(bytes);
  accounts_.charged_bytes += bytes;
  check_growth();
}

void Heap::adopt_picture(Value object, std::size_t bytes) {
  pictures_.push_back(object);
  accounts_.picture_bytes += bytes;
  accounts_.retired_bytes += bytes;
  require(0);
  if (bytes_in_use() > accounts_.settled_bytes + accounts_.nursery_words * sizeof(Value)) {
    request_collection();
  }
}

void Heap::set_stack_bytes(std::size_t bytes) {
  stack_bytes_ = bytes;
  check_growth();
}

void Heap::check_growth() {
  if (bytes_in_use() > limit_ && needs_full_collection()) request_collection();
}

// Waiting until the heap has grown by a share of what lives keeps the cost of full collections in
// proportion to allocation, even next to the limit.
bool Heap::needs_full_collection() const {
  constexpr std::size_t least_growth = 8 * limits::mebibyte;
  const std::size_t live = accounts_.live_bytes;
  const std::size_t in_use = bytes_in_use();
  return in_use > std::max(limit_, live + limit_ / 8) ||
         in_use - stack_bytes_ > live + std::max(least_growth, 2 * live);
}

void Heap::set_limit(std::size_t bytes) {
  limit_ = std::min<std::size_t>(bytes, limits::unlimited / 16);
  check_growth();
}

std::size_t Heap::bytes_in_use() const {
  return old_.bytes() + accounts_.charged_bytes + accounts_.picture_bytes + stack_bytes_ +
         identities_.bytes();
}

std::size_t Heap::bytes_allocated() const {
  return accounts_.retired_bytes +
         static_cast<std::size_t>(next_ - nursery_.begin()) * sizeof(Value);
}

void Heap::set_stress(bool stress) {
  stress_ = stress;
  request_collection();
}

void Heap::empty_nursery() {
  // Stale references to these words then fail at once.
  if (stress_) std::fill(nursery_.begin(), next_, Value::pointer(nullptr, Tag::Pair));
  next_ = nursery_.begin();
  nursery_limit_ = stress_ ? next_ : next_ + accounts_.nursery_words;
  remembered_.clear();
}

void Heap::destroy_pictures() {
  for (const Value picture : pictures_) std::destroy_at(&picture_of(picture));
  pictures_.clear();
  old_pictures_ = 0;
}

void Heap::checkpoint() {
  old_.checkpoint();
  for (const Value picture : pictures_) {
    checkpoint_pictures_.push_back(*payload_of(picture));
  }
  pictures_.clear();
  old_pictures_ = 0;
  checkpoint_identities_ = identities_;
  checkpoint_accounts_ = accounts_;
  changed_since_checkpoint_ = false;
}

void Heap::restore() {
  destroy_pictures();
  old_.restore(changed_since_checkpoint_);
  changed_since_checkpoint_ = false;
  if (!identities_.is_unused()) identities_ = checkpoint_identities_;
  accounts_ = checkpoint_accounts_;
  for (Roots* roots : roots_) roots->resize(0);
  empty_nursery();
}

void Heap::reset() {
  destroy_pictures();
  for (Value& bits : checkpoint_pictures_) {
    std::destroy_at(reinterpret_cast<image::Picture*>(&bits));
  }
  checkpoint_pictures_.clear();
  old_.reset();
  checkpoint_identities_ = {};
  checkpoint_accounts_ = {};
  restore();
}

}  // namespace pupil
