// Canvas writes NAME[_LATE]_USER_ATTACHMENT_FILE. It removes any `_digits_` from NAME, but NAME may
// end in `_digits`, as the group team_1 does, and FILE may start with anything. So three numbers in
// a row have two readings:
//
//     team_1_4217_9001_a1.rkt       the first number ends the name
//     ada_4217_9001_2026_a1.rkt     the last number starts the file's name
//
// The rest of the download usually settles it, as a user has one name and an attachment one file.
#include <algorithm>
#include <map>
#include <set>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/platforms/platforms.h"

namespace pupil {
namespace {

constexpr std::string_view quiz_marker = "_question_";

// Reads "990311_a1.rkt" or "text.html", which follow the user's id.
std::optional<EntryOwner> read_attachment(std::string_view rest, EntryOwner owner) {
  if (rest == "text.html") {
    owner.kind = Submission::Upload::Kind::TypedText;
  } else if (rest != "link.html") {
    const std::string_view attachment = take_number(rest, "_");
    if (attachment.empty() || rest.empty()) return std::nullopt;
    owner.serial = serial_of(attachment);
  }
  owner.file = rest;
  return owner;
}

// The reading in which the user's id follows the underscore at `split`.
std::optional<EntryOwner> read_split_at(std::string_view name, size_t split) {
  constexpr size_t late_size = std::string_view("_LATE").size();
  std::string_view student = name.substr(0, split);
  std::string_view rest = name.substr(split + 1);
  const std::string_view id = take_number(rest, "_");
  if (id.empty()) return std::nullopt;
  EntryOwner owner{Platform::Canvas, std::string(id)};
  owner.arrival.is_late = student.ends_with("_LATE") || student.ends_with("_late");
  if (owner.arrival.is_late) student.remove_suffix(late_size);
  owner.student = student;
  return read_attachment(rest, std::move(owner));
}

std::optional<EntryOwner> read_anonymous(std::string_view name) {
  for (const std::string_view prefix : {"anon_", "LATE_anon_", "late_anon_"}) {
    const size_t end = name.find('_', prefix.size());
    if (!name.starts_with(prefix) || end == std::string_view::npos) continue;
    EntryOwner owner{Platform::CanvasAnonymous,
                     std::string(name.substr(prefix.size(), end - prefix.size()))};
    owner.arrival.is_late = prefix != "anon_";
    return read_attachment(name.substr(end + 1), std::move(owner));
  }
  return std::nullopt;
}

std::optional<EntryOwner> read_leftmost(std::string_view name) {
  if (is_system_litter(name)) return std::nullopt;
  if (std::optional<EntryOwner> owner = read_anonymous(name)) return owner;
  for (size_t split = name.find('_'); split != std::string_view::npos;
       split = name.find('_', split + 1)) {
    if (std::optional<EntryOwner> owner = read_split_at(name, split)) return owner;
  }
  return std::nullopt;
}

// The reading in which the leftmost one's id ends the name, if there is one.
std::optional<EntryOwner> read_shifted(std::string_view name, const EntryOwner& leftmost) {
  if (leftmost.platform != Platform::Canvas || leftmost.arrival.is_late) return std::nullopt;
  return read_split_at(name, leftmost.student.size() + 1 + leftmost.id.size());
}

// What would hold if every name were split at the leftmost place.
class LeftmostEvidence {
 public:
  void add(const EntryOwner& owner, bool is_sure) {
    User& user = users_[owner.id];
    user.names.insert(owner.student);
    user.attachments.insert(owner.serial);
    if (is_sure) user.sure_names.insert(owner.student);
    ++uses_[{owner.id, owner.serial}];
  }

  // Whether the leftmost reading is the right one, if the other files tell.
  std::optional<bool> confirms(const EntryOwner& leftmost, const EntryOwner& shifted) const {
    const User& user = users_.at(leftmost.id);
    if (user.sure_names.contains(leftmost.student)) return true;
    const auto other = users_.find(shifted.id);
    if (other != users_.end() && other->second.sure_names.contains(shifted.student)) return false;
    if (user.names.size() > 1 || uses_.at({leftmost.id, leftmost.serial}) > 1) return false;
    if (user.attachments.size() > 1) return true;
    return std::nullopt;
  }

 private:
  struct User {
    std::set<std::string> names;
    std::set<std::string> sure_names;  // From files that have only one reading.
    std::set<uint64_t> attachments;
  };

  std::map<std::string, User> users_;
  std::map<std::pair<std::string, uint64_t>, size_t> uses_;
};

// Groups have small numbers, and users large ones. Where the file's name points the other way, the
// staff are asked.
EntryOwner likelier_reading(EntryOwner leftmost, EntryOwner shifted, std::string_view wanted) {
  constexpr size_t longest_group_number = 3;
  const bool is_group =
      leftmost.id.size() <= longest_group_number && leftmost.id.size() < shifted.id.size();
  const bool leaves_wanted = wanted.empty() || is_version_of(shifted.file, wanted);
  if (is_group) return shifted;
  if (leaves_wanted && leftmost.id.size() <= shifted.id.size()) {
    leftmost.doubt =
        "the Canvas id may be " + shifted.id + ", if this is a group called " + shifted.student;
  }
  return leftmost;
}

// Nothing separates the name from the user's id.
std::optional<EntryOwner> read_quiz_name(std::string_view name) {
  if (is_system_litter(name)) return std::nullopt;
  for (size_t at = name.find(quiz_marker); at != std::string_view::npos;
       at = name.find(quiz_marker, at + 1)) {
    const std::string_view user = name.substr(0, at);
    const size_t id = user.find_last_not_of("0123456789") + 1;
    std::string_view rest = name.substr(at + quiz_marker.size());
    if (id == user.size() || take_number(rest, "_").empty()) continue;
    return read_attachment(
        rest, {Platform::Canvas, std::string(user.substr(id)), std::string(user.substr(0, id))});
  }
  return std::nullopt;
}

}  // namespace

EntryOwners read_canvas(const ClassFolder& folder, std::string_view wanted) {
  EntryOwners owners = read_each_name(folder, /*folders_too=*/false, read_leftmost);
  std::map<size_t, EntryOwner> shifted;
  for (size_t index = 0; index < owners.size(); ++index) {
    if (!owners[index]) continue;
    const std::string& name = folder.entries[index].name;
    if (read_quiz_name(name.substr(0, name.size() - owners[index]->file.size()) + "file")) {
      owners[index].reset();
    } else if (std::optional<EntryOwner> other = read_shifted(name, *owners[index])) {
      shifted.emplace(index, std::move(*other));
    }
  }
  if (shifted.empty()) return owners;
  LeftmostEvidence evidence;
  for (size_t index = 0; index < owners.size(); ++index) {
    if (owners[index]) evidence.add(*owners[index], !shifted.contains(index));
  }
  for (auto& [index, other] : shifted) {
    const std::optional<bool> is_leftmost = evidence.confirms(*owners[index], other);
    if (!is_leftmost) {
      owners[index] = likelier_reading(std::move(*owners[index]), std::move(other), wanted);
    } else if (!*is_leftmost) {
      owners[index] = std::move(other);
    }
  }
  return owners;
}

EntryOwners read_canvas_quiz(const ClassFolder& folder, std::string_view /*wanted*/) {
  return read_each_name(folder, /*folders_too=*/false, read_quiz_name);
}

LayoutFit fit_of_canvas(const EntryOwners& owners, std::string_view wanted) {
  std::map<std::string_view, std::string_view> names;  // By id.
  std::set<std::string_view> program_names;
  size_t uploads = 0;
  size_t programs = 0;
  size_t renamed = 0;
  bool has_wanted = false;
  for (const std::optional<EntryOwner>& owner : owners) {
    if (!owner) continue;
    ++uploads;
    if (names.try_emplace(owner->id, owner->student).first->second != owner->student) ++renamed;
    has_wanted = has_wanted || (!wanted.empty() && is_version_of(owner->file, wanted));
    if (!is_program(kind_of_file(owner->file))) continue;
    ++programs;
    program_names.insert(owner->file);
  }
  // A Canvas user has one name.
  if (renamed > 0) return renamed >= names.size() ? LayoutFit::No : LayoutFit::Unsure;
  if (has_wanted) return LayoutFit::Yes;
  if (2 * uploads <= owners.size()) return LayoutFit::No;
  if (programs < 2 * names.size() || program_names.size() < programs) return LayoutFit::Yes;
  // Each id has several programs, and no two are called alike: perhaps they are students' names.
  return names.size() == 1 ? LayoutFit::No : LayoutFit::Unsure;
}

}  // namespace pupil
