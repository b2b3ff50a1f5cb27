#include "compiler/arena.h"

namespace pupil {

void Arena::add_block(std::size_t bytes) {
  // One block serves a typical submission; larger programs get blocks that grow with them.
  constexpr std::size_t smallest = std::size_t{96} << 10;
  const std::size_t size = std::max({bytes, smallest, reserved_ / 2});
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(size));
  next_ = blocks_.back().get();
  end_ = next_ + size;
  reserved_ += size;
}

}  // namespace pupil
