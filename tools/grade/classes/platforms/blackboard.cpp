// Blackboard writes ASSIGNMENT_USER_attempt_TIME_FILE, and for each attempt a receipt with ".txt"
// in place of "_FILE". Both ASSIGNMENT and USER may hold underscores. The receipt's first line,
// "Name: Jane Doe (jdoe)", settles where USER starts.
#include <algorithm>
#include <map>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/platforms/platforms.h"
#include "tools/grade/timestamp.h"

namespace pupil {
namespace {

// The owner's id is still ASSIGNMENT_USER.
std::optional<EntryOwner> read_attempt(std::string_view name) {
  constexpr std::string_view marker = "_attempt_";
  constexpr size_t time_size = std::string_view("2026-09-09-21-26-03").size();
  if (is_system_litter(name)) return std::nullopt;
  for (size_t at = name.find(marker); at != std::string_view::npos;
       at = name.find(marker, at + 1)) {
    std::string_view rest = name.substr(at + marker.size());
    if (rest.size() <= time_size + 1 || rest[4] != '-') continue;
    const std::optional<Timestamp> time = parse_timestamp(rest.substr(0, time_size));
    rest.remove_prefix(time_size);
    if (!time || (rest != ".txt" && rest[0] != '_')) continue;
    EntryOwner owner{Platform::Blackboard, std::string(name.substr(0, at))};
    owner.file = rest == ".txt" ? "receipt.txt" : rest.substr(1);
    if (rest == ".txt") owner.kind = Submission::Upload::Kind::Receipt;
    owner.serial = static_cast<uint64_t>(time->clock);
    owner.arrival.time = time->to_text();
    return owner;
  }
  return std::nullopt;
}

struct Signature {
  std::string name;
  std::string user;
};

std::optional<Signature> read_receipt(FileTree& tree, const std::string& path) {
  std::string text;
  try {
    tree.read(path, limits::file_size, text);
  } catch (const UnreadableFile&) {
    return std::nullopt;
  }
  const std::string line = text.substr(0, text.find('\n'));
  const size_t name = line.find(": ");
  const size_t open = line.rfind(" (");
  const size_t close = line.rfind(')');
  if (close == std::string::npos || open >= close || name >= open) return std::nullopt;
  return Signature{line.substr(name + 2, open - name - 2), line.substr(open + 2, close - open - 2)};
}

// What all share, up to an underscore. That is the assignment, unless all user names start alike.
std::string shared_start(const EntryOwners& owners) {
  std::optional<std::string> shared;
  for (const std::optional<EntryOwner>& owner : owners) {
    if (!owner) continue;
    if (!shared) shared = owner->id;
    shared->erase(
        std::mismatch(shared->begin(), shared->end(), owner->id.begin(), owner->id.end()).first,
        shared->end());
  }
  return shared ? shared->substr(0, shared->rfind('_') + 1) : "";
}

}  // namespace

EntryOwners read_blackboard(const ClassFolder& folder, std::string_view /*wanted*/) {
  EntryOwners owners = read_each_name(folder, /*folders_too=*/false, read_attempt);
  std::string assignment = shared_start(owners);
  std::map<std::string, Signature> signatures;  // By ASSIGNMENT_USER.
  for (size_t index = 0; index < owners.size(); ++index) {
    if (!owners[index] || owners[index]->kind != Submission::Upload::Kind::Receipt) continue;
    const std::string& whole = owners[index]->id;
    auto signature = read_receipt(*folder.tree, folder.path + folder.entries[index].name);
    if (!signature) continue;
    if (whole.ends_with("_" + signature->user)) {
      assignment = whole.substr(0, whole.size() - signature->user.size());
    } else {
      signature->user.clear();  // A group's attempt is named after the group.
    }
    signatures[whole] = std::move(*signature);
  }
  for (std::optional<EntryOwner>& owner : owners) {
    if (!owner) continue;
    const Signature& signature = signatures[owner->id];
    owner->student = signature.name;
    if (!signature.user.empty()) {
      owner->id = signature.user;
    } else if (owner->id.starts_with(assignment)) {
      owner->id.erase(0, assignment.size());
    }
  }
  return owners;
}

}  // namespace pupil
