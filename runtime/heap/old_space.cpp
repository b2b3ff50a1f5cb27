#include "runtime/heap/old_space.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace pupil {
namespace {

// The size of a huge page. A larger object gets a block of the next power of two, so that blocks
// fit later objects too.
constexpr std::size_t block_words = std::size_t{256} << 10;
constexpr std::size_t largest_kept_words = 8 * block_words;

}  // namespace

std::size_t OldSpace::bytes() const {
  return blocks_.empty() ? 0 : (full_words_ + objects_of(blocks_.back()).size()) * sizeof(Value);
}

std::span<Value> OldSpace::objects_of(const Block& block) const {
  return {block.memory.begin(), &block == &blocks_.back() ? next_ : block.top};
}

void OldSpace::start_block(std::size_t words) {
  const std::size_t needed = words + 1;  // for end_of_block
  const std::size_t size =
      needed > largest_kept_words ? needed : std::max(block_words, std::bit_ceil(needed));
  const auto fits = [&](const Block& block) { return block.memory.size() == size; };
  auto spare = std::find_if(spare_.rbegin(), spare_.rend(), fits);
  if (spare == spare_.rend()) {
    const bool is_first = blocks_.empty() && size == block_words;
    spare_.push_back({Mapping(size)});
    spare = spare_.rbegin();
    if (!is_first) spare->memory.prefer_huge_pages();
  }
  if (blocks_.empty()) {
    scanned_block_ = 0;
    scanned_ = spare->memory.begin();
  } else {
    full_words_ += objects_of(blocks_.back()).size();
    blocks_.back().top = next_;
    *next_ = end_of_block;
  }
  blocks_.push_back(std::move(*spare));
  spare_.erase(std::next(spare).base());
  next_ = blocks_.back().memory.begin();
  limit_ = blocks_.back().memory.end() - 1;
}

std::vector<OldSpace::Block> OldSpace::take_blocks() {
  next_ = limit_ = scanned_ = nullptr;
  full_words_ = 0;
  return std::exchange(blocks_, {});
}

void OldSpace::recycle(std::vector<Block> blocks) {
  for (Block& block : blocks) release(std::move(block));
}

void OldSpace::release(Block block) {
  if (block.saved) {
    displaced_.push_back(std::move(block));
  } else if (block.memory.size() <= largest_kept_words) {
    spare_.push_back(std::move(block));
  }
}

void OldSpace::checkpoint() {
  for (Block& block : displaced_) block.saved = false;
  recycle(std::exchange(displaced_, {}));
  saved_sizes_.clear();
  saved_words_.clear();
  for (Block& block : blocks_) {
    const std::span<Value> objects = objects_of(block);
    block.saved = true;
    saved_sizes_.push_back(objects.size());
    saved_words_.insert(saved_words_.end(), objects.begin(), objects.end());
  }
}

void OldSpace::restore(bool changed) {
  if (!displaced_.empty()) {
    recycle(take_blocks());
    blocks_ = std::exchange(displaced_, {});
  }
  for (; blocks_.size() > saved_sizes_.size(); blocks_.pop_back()) {
    release(std::move(blocks_.back()));
  }
  if (blocks_.empty()) {
    take_blocks();
    return;
  }
  if (changed) {
    const Value* saved = saved_words_.data();
    for (std::size_t i = 0; i < blocks_.size(); saved += saved_sizes_[i++]) {
      std::copy_n(saved, saved_sizes_[i], blocks_[i].memory.begin());
    }
  }
  resume_last_block(saved_sizes_.back());
}

void OldSpace::resume_last_block(std::size_t words) {
  full_words_ = saved_words_.size() - words;
  scanned_block_ = blocks_.size() - 1;
  scanned_ = next_ = blocks_.back().memory.begin() + words;
  limit_ = blocks_.back().memory.end() - 1;
}

void OldSpace::reset() {
  for (Block& block : blocks_) block.saved = false;
  recycle(take_blocks());
  checkpoint();
}

}  // namespace pupil
