#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runtime/heap/mapping.h"
#include "runtime/values/header.h"

namespace pupil {

// Where surviving objects live: a sequence of blocks, filled in order. Blocks that fall empty are
// kept for reuse, because touching fresh memory costs more than collecting does.
class OldSpace {
 public:
  struct Block {
    Mapping memory;
    Value* top = nullptr;  // the end of its objects, once a later block has been started
    bool saved = false;    // it holds part of the checkpoint, so it must not be reused
  };

  Value* allocate(std::size_t words) {
    if (words > static_cast<std::size_t>(limit_ - next_)) [[unlikely]] {
      start_block(words);
    }
    Value* object = next_;
    next_ += words;
    return object;
  }

  std::size_t bytes() const;

  // Passes each word that no collection has looked at to `visit`, which gives the next such word,
  // until that catches up with what it allocates itself.
  template <typename Visit>
  void scan(Visit visit) {
    Value* word = scanned_;
    while (word != next_) {
      word = *word == end_of_block ? blocks_[++scanned_block_].memory.begin() : visit(word);
    }
    scanned_ = word;
  }

  // A full collection takes all the blocks, copies out what lives, and gives them back.
  std::vector<Block> take_blocks();
  void recycle(std::vector<Block> blocks);

  void checkpoint();
  // Drops what was allocated since the checkpoint. If `changed`, also rewrites what was there.
  void restore(bool changed);
  void reset();

 private:
  static constexpr Value end_of_block = Header(Kind::Forwarded, 0).word();

  void start_block(std::size_t words);
  void release(Block block);
  void resume_last_block(std::size_t words);
  std::span<Value> objects_of(const Block& block) const;

  Value* next_ = nullptr;
  Value* limit_ = nullptr;
  std::vector<Block> blocks_;
  std::size_t full_words_ = 0;  // in every block but the last
  std::size_t scanned_block_ = 0;
  Value* scanned_ = nullptr;
  std::vector<Block> spare_;

  std::vector<Block> displaced_;  // the checkpoint's blocks, after a full collection
  std::vector<std::size_t> saved_sizes_;
  std::vector<Value> saved_words_;
};

}  // namespace pupil
