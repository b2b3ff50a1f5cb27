// The heap: a nursery where objects are born, and an old space for those that survive a collection.
//
// Allocation never collects. When the nursery is full it carries on in the old space and asks for a
// collection, which the interpreter starts between two instructions. So a built-in may hold Values
// and pointers into objects for as long as it runs, and needs no roots. In return it must not make
// garbage without bound in one call. A Value that outlives the running of bytecode lives in a
// register, a global or a Roots.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/heap/identities.h"
#include "runtime/heap/old_space.h"
#include "runtime/values/value.h"

namespace pupil {

class Collector;
class Roots;

class Heap {
 public:
  Heap();
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap();

  // Uninitialised words, which the caller fills before any collection. Throws past the limit.
  Value* allocate(std::size_t words) {
    if (words > max_nursery_words || next_ + words > nursery_limit_) [[unlikely]] {
      return allocate_old(words);
    }
    Value* object = next_;
    next_ += words;
    return object;
  }

  // Changes a field of an object. One that the running built-in made may be written directly.
  void store(Value& field, Value value) {
    if (!is_young(&field)) {
      note_change();
      // A field that is young already has been remembered.
      if (is_young(value) && !is_young(field)) remember(field);
    }
    field = value;
  }
  // Announces a change to the raw data of an existing object, so that restore() can undo it.
  void note_change() { changed_since_checkpoint_ = true; }

  // A number that no other object has, and that stays with this one when it moves.
  std::uint64_t identity_of(Value object) {
    return identities_.number_of(object, is_young(object));
  }

  // Throws unless `bytes` more would be within the limit. For work done outside the heap.
  void require(std::size_t bytes) const;
  // Counts memory that the program holds elsewhere, such as symbols, until reset() or restore().
  void charge(std::size_t bytes);
  // Takes charge of a new Picture object: counts its `bytes`, and destroys it when it dies.
  void adopt_picture(Value object, std::size_t bytes);

  void set_limit(std::size_t bytes);
  std::size_t limit() const { return limit_; }
  // The stack shares the limit.
  void set_stack_bytes(std::size_t bytes);
  std::size_t bytes_in_use() const;
  // All bytes allocated since reset(), dead or alive.
  std::size_t bytes_allocated() const;
  [[noreturn]] void refuse() const;

  bool wants_collection() const { return nursery_limit_ == nursery_.begin(); }
  // For tests: ask for a collection at every allocation.
  void set_stress(bool stress);

  // The interpreter keeps the allocation pointer in a register.
  Value* next() const { return next_; }
  void set_next(Value* next) { next_ = next; }
  const Value* nursery_limit() const { return nursery_limit_; }
  bool is_young(const void* address) const {
    return reinterpret_cast<std::uintptr_t>(address) -
               reinterpret_cast<std::uintptr_t>(nursery_.begin()) <
           max_nursery_words * sizeof(Value);
  }

  // Where native code finds what allocate() and store() use.
  struct HotFields {
    const void* next;
    const void* limit;
    const void* changed;
    const void* nursery;
    std::size_t nursery_bytes;
  };
  HotFields hot_fields() const {
    return {&next_, &nursery_limit_, &changed_since_checkpoint_, nursery_.begin(),
            max_nursery_words * sizeof(Value)};
  }

  // Remembers the heap as it is, straight after a collection. restore() goes back to it.
  void checkpoint();
  void restore();
  // Drops every object, and keeps the memory that was touched.
  void reset();

 private:
  friend class Collector;
  friend class Roots;

  static constexpr std::size_t min_nursery_words = std::size_t{64} << 10;
  static constexpr std::size_t max_nursery_words = std::size_t{2} << 20;

  // What a checkpoint saves besides the old space. All of it decides when collections happen,
  // which must not depend on the tests that ran before.
  struct Accounts {
    std::size_t nursery_words = min_nursery_words;
    std::size_t charged_bytes = 0;
    std::size_t picture_bytes = 0;
    std::size_t live_bytes = 0;     // in use after the last full collection
    std::size_t settled_bytes = 0;  // in use after the last collection
    std::size_t collections = 0;
    std::size_t retired_bytes = 0;  // allocated before the nursery was last emptied
  };

  Value* allocate_old(std::size_t words);
  void remember(Value& field);
  void request_collection() { nursery_limit_ = nursery_.begin(); }
  bool is_young(Value value) const {
    return value.is_pointer() && is_young(value.words(Tag::Fixnum));
  }
  void empty_nursery();
  void destroy_pictures();
  bool needs_full_collection() const;
  void check_growth();

  Value* next_ = nullptr;
  Value* nursery_limit_ = nullptr;
  Mapping nursery_;
  OldSpace old_;
  std::vector<Value*> remembered_;  // old fields that may point into the nursery
  std::vector<Value> pictures_;
  std::size_t old_pictures_ = 0;            // how many of pictures_ have survived a collection
  std::vector<Value> checkpoint_pictures_;  // bit copies, which keep their pictures until reset()
  std::vector<Roots*> roots_;
  Identities identities_;
  Identities checkpoint_identities_;
  Accounts accounts_;
  Accounts checkpoint_accounts_;
  std::size_t limit_;
  std::size_t stack_bytes_ = 0;
  bool changed_since_checkpoint_ = false;
  bool stress_ = false;
};

// Values that C++ code keeps while bytecode runs. The collector updates them. They mean nothing
// after the heap is reset or restored, which empties them.
class Roots {
 public:
  explicit Roots(Heap& heap) : heap_(heap) { heap.roots_.push_back(this); }
  Roots(const Roots&) = delete;
  Roots& operator=(const Roots&) = delete;
  ~Roots() { std::erase(heap_.roots_, this); }

  // Returns the index of the value.
  std::size_t add(Value value) {
    values_.push_back(value);
    return values_.size() - 1;
  }
  Value& operator[](std::size_t index) { return values_[index]; }
  Value operator[](std::size_t index) const { return values_[index]; }
  std::size_t size() const { return values_.size(); }
  void resize(std::size_t size) { values_.resize(size); }
  std::span<Value> values() { return values_; }

 private:
  Heap& heap_;
  std::vector<Value> values_;
};

}  // namespace pupil
