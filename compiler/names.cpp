#include "compiler/names.h"

#include <utility>

#include "runtime/builtins/library.h"

namespace pupil {

Name* Names::intern(std::string_view text) {
  const std::uint32_t hash = hash_name(text);
  Name* known = slot_of(text, hash);
  return known != nullptr ? known : intern(arena_.copy(text), hash);
}

Name* Names::intern(std::string_view text, std::uint32_t hash) {
  Name*& slot = slot_of(text, hash);
  if (slot != nullptr) return slot;
  Name* name = arena_.make<Name>(text, hash);
  slot = name;
  if (++count_ * 2 > table_.size()) grow();
  return name;
}

Name*& Names::slot_of(std::string_view text, std::uint32_t hash) {
  const std::size_t mask = table_.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    Name*& slot = table_[index];
    if (slot == nullptr || (slot->hash == hash && slot->text == text)) return slot;
  }
}

void Names::grow() {
  for (Name* name : std::exchange(table_, std::vector<Name*>(table_.size() * 4))) {
    if (name != nullptr) slot_of(name->text, name->hash) = name;
  }
}

}  // namespace pupil
