#include "runtime/builtins/library.h"

#include <bit>
#include <stdexcept>

#include "runtime/builtins/library_builder.h"

namespace pupil {

const Library& Library::instance() {
  static const Library library;
  return library;
}

Library::Library() {
  builtins_.reserve(capacity);
  LibraryBuilder builder(builtins_);
  define_vocabulary(builder, Vocabulary::Internal);
}

const Library::Table& Library::table_of(Vocabulary vocabulary) const {
  const Table& table = tables_[static_cast<std::size_t>(vocabulary)];
  if (!table.is_ready.load(std::memory_order_acquire)) declare(vocabulary);
  return table;
}

void Library::declare(Vocabulary vocabulary) const {
  const std::lock_guard lock(declaring_);
  Table& table = tables_[static_cast<std::size_t>(vocabulary)];
  if (table.is_ready) return;
  LibraryBuilder builder(builtins_);
  if (vocabulary != Vocabulary::Internal) define_vocabulary(builder, vocabulary);

  for (const Builtin& builtin : builtins_) {
    if (builtin.vocabulary == vocabulary) table.members.push_back(&builtin);
  }
  table.slots.resize(std::bit_ceil(2 * table.members.size() + 1));
  for (const Builtin* builtin : table.members) {
    std::uint16_t& slot = table.slots[slot_of(table, builtin->name, hash_name(builtin->name))];
    if (slot != 0) throw std::logic_error("two built-ins are named " + std::string(builtin->name));
    slot = static_cast<std::uint16_t>(builtin->index + 1);
  }
  table.is_ready.store(true, std::memory_order_release);
}

std::span<const Builtin> Library::all() const {
  for (std::size_t i = 0; i < tables_.size(); ++i) table_of(static_cast<Vocabulary>(i));
  return builtins_;
}

std::size_t Library::slot_of(const Table& table, std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = table.slots.size() - 1;
  std::size_t slot = hash & mask;
  while (table.slots[slot] != 0 && builtins_[table.slots[slot] - 1U].name != name) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

const Builtin* Library::find(Vocabulary vocabulary, std::string_view name) const {
  return find(vocabulary, name, hash_name(name));
}

const Builtin* Library::find(Vocabulary vocabulary, std::string_view name,
                             std::uint32_t hash) const {
  const Table& table = table_of(vocabulary);
  const std::uint16_t entry = table.slots[slot_of(table, name, hash)];
  return entry == 0 ? nullptr : &builtins_[entry - 1U];
}

const Builtin& Library::get(Vocabulary vocabulary, std::string_view name) const {
  const Builtin* builtin = find(vocabulary, name);
  if (builtin == nullptr) throw std::logic_error("no built-in is named " + std::string(name));
  return *builtin;
}

void LibraryBuilder::section(Vocabulary vocabulary, std::string_view heading) {
  vocabulary_ = vocabulary;
  heading_ = heading;
}

LibraryBuilder::Declared LibraryBuilder::add(std::string_view names, std::string_view help,
                                             const Builtin& builtin) {
  const std::size_t primary = builtins_.size();
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(' '));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
    if (builtins_.size() == builtins_.capacity()) {
      throw std::logic_error("cannot declare the built-in " + std::string(name));
    }
    Builtin& added = builtins_.emplace_back(builtin);
    added.name = name;
    added.help = help;
    added.section = heading_;
    added.vocabulary = vocabulary_;
    added.index = static_cast<std::uint16_t>(builtins_.size() - 1);
    added.primary = static_cast<std::uint16_t>(primary);
  }
  return Declared(std::span(builtins_).subspan(primary));
}

LibraryBuilder::Declared& LibraryBuilder::Declared::inlined_as(Primitive primitive) {
  for (Builtin& builtin : names_) builtin.primitive = primitive;
  return *this;
}

LibraryBuilder::Declared& LibraryBuilder::Declared::as_parameter() {
  for (Builtin& builtin : names_) builtin.is_parameter = true;
  return with_effects();
}

LibraryBuilder::Declared& LibraryBuilder::Declared::with_effects() {
  for (Builtin& builtin : names_) builtin.has_effects = true;
  return *this;
}

LibraryBuilder::Declared& LibraryBuilder::Declared::reading_files() {
  for (Builtin& builtin : names_) builtin.reads_files = true;
  return with_effects();
}

LibraryBuilder::Declared& LibraryBuilder::Declared::as_check() {
  for (Builtin& builtin : names_) builtin.is_check = true;
  return with_effects();
}

}  // namespace pupil
