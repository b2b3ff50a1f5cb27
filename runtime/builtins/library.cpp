#include "runtime/builtins/library.h"

#include <stdexcept>

#include "runtime/builtins/library_builder.h"

namespace pupil {

const Library& Library::instance() {
  static const Library library;
  return library;
}

Library::Library() {
  builtins_.reserve(table_size / 2);
  LibraryBuilder builder(*this);
  define_builtins(builder);
}

std::size_t Library::slot_of(Vocabulary vocabulary, std::string_view name,
                             std::uint32_t hash) const {
  std::size_t slot = (hash + static_cast<std::size_t>(vocabulary) * 1021) % table_size;
  for (; table_[slot] != 0; slot = (slot + 1) % table_size) {
    const Builtin& builtin = builtins_[table_[slot] - 1U];
    if (builtin.vocabulary == vocabulary && builtin.name == name) break;
  }
  return slot;
}

const Builtin* Library::find(Vocabulary vocabulary, std::string_view name) const {
  return find(vocabulary, name, hash_name(name));
}

const Builtin* Library::find(Vocabulary vocabulary, std::string_view name,
                             std::uint32_t hash) const {
  const std::uint16_t entry = table_[slot_of(vocabulary, name, hash)];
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
  std::vector<Builtin>& builtins = library_.builtins_;
  const std::size_t primary = builtins.size();
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(' '));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
    std::uint16_t& entry = library_.table_[library_.slot_of(vocabulary_, name, hash_name(name))];
    if (entry != 0 || builtins.size() == Library::table_size / 2) {
      throw std::logic_error("cannot declare the built-in " + std::string(name));
    }
    Builtin& added = builtins.emplace_back(builtin);
    added.name = name;
    added.help = help;
    added.section = heading_;
    added.vocabulary = vocabulary_;
    added.index = static_cast<std::uint16_t>(builtins.size() - 1);
    added.primary = static_cast<std::uint16_t>(primary);
    entry = static_cast<std::uint16_t>(builtins.size());
  }
  return Declared(std::span(builtins).subspan(primary));
}

LibraryBuilder::Declared& LibraryBuilder::Declared::inlined_as(Primitive primitive) {
  for (Builtin& builtin : names_) builtin.primitive = primitive;
  return *this;
}

LibraryBuilder::Declared& LibraryBuilder::Declared::with_effects() {
  for (Builtin& builtin : names_) builtin.has_effects = true;
  return *this;
}

}  // namespace pupil
