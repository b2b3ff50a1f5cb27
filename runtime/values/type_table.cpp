#include "runtime/values/type_table.h"

#include <functional>
#include <tuple>

#include "runtime/values/structure.h"

namespace pupil {

struct TypeTable::Entry {
  std::vector<std::string_view> fields;
  StructureType type;
};

bool TypeTable::Definition::operator<(const Definition& other) const {
  if (parent != other.parent) return std::less<>()(parent, other.parent);
  return std::tie(name, fields, is_transparent, repetition) <
         std::tie(other.name, other.fields, other.is_transparent, other.repetition);
}

TypeTable::TypeTable(Heap& heap) : heap_(heap) {}
TypeTable::~TypeTable() = default;

const StructureType& TypeTable::intern(Definition definition) {
  if (const auto known = entries_.find(definition); known != entries_.end()) {
    return known->second->type;
  }
  std::size_t bytes = sizeof(Definition) + sizeof(Entry) + definition.name.size();
  for (const std::string& field : definition.fields) bytes += 2 * sizeof(field) + field.size();
  heap_.charge(bytes);

  order_.push_back(entries_.emplace(std::move(definition), std::make_unique<Entry>()).first);
  const auto& [kept, entry] = *order_.back();
  entry->fields.assign(kept.fields.begin(), kept.fields.end());
  entry->type = {kept.name, kept.parent, entry->fields, kept.is_transparent};
  return entry->type;
}

void TypeTable::truncate(std::size_t size) {
  for (; order_.size() > size; order_.pop_back()) entries_.erase(order_.back());
}

}  // namespace pupil
