#include "tools/grade/gradebook/matching.h"

#include <algorithm>
#include <numeric>

#include "runtime/unicode.h"
#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

// The runs of letters and digits, folded.
std::vector<std::string> words_of(std::string_view name) {
  const std::string folded = fold_name(name);
  std::vector<std::string> words(1);
  for (size_t at = 0; at < folded.size();) {
    const char32_t character = decode_utf8(folded, at);
    if (is_letter(character) || is_numeric(character)) {
      append_utf8(words.back(), character);
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

// Canvas writes "Doe, Jane" as "doejane".
std::string run_together(const std::vector<std::string>& words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

// Whether two names that go with one id have nothing in common.
bool names_conflict(std::string_view on_roster, std::string_view in_download) {
  const std::vector<std::string> words = words_of(on_roster);
  std::string given = run_together(words_of(in_download));
  if (words.empty() || given.empty() || given == "participant") return false;
  const auto is_accented = [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; };
  std::string plain = run_together(words);
  std::erase_if(plain, is_accented);  // As some downloads drop such letters.
  return plain != given && std::none_of(words.begin(), words.end(), [&](const std::string& word) {
           return (word.size() > 1 || words.size() == 1) && given.find(word) != std::string::npos;
         });
}

template <typename Index>
std::set<size_t> look_up(const Index& index, std::string_view key) {
  const auto found = index.find(key);
  return key.empty() || found == index.end() ? std::set<size_t>() : found->second;
}

// Whether its ids are user names and the like, which mean the same everywhere.
bool has_logins(Platform platform) {
  return platform == Platform::None || platform == Platform::Blackboard ||
         platform == Platform::Autolab;
}

}  // namespace

RosterMatcher::RosterMatcher(const Roster& roster) : roster_(roster) {
  for (size_t index = 0; index < roster.people().size(); ++index) {
    const Person& person = roster.people()[index];
    ids_[person.id].insert(index);
    logins_[fold_name(person.id)].insert(index);
    for (const std::string& login : person.logins) logins_[fold_name(login)].insert(index);
    std::vector<std::string> words = words_of(person.name);
    for (size_t turn = 0; turn < words.size(); ++turn) {
      names_[run_together(words)].insert(index);
      std::rotate(words.begin(), words.begin() + 1, words.end());
    }
  }
}

RosterMatch RosterMatcher::match(const ResultIdentity& submission) const {
  const Platform platform = submission.origin.platform;
  if (submission.is_absent) return decide(look_up(ids_, submission.id));
  if (!submission.origin.submitters.empty()) {
    std::set<size_t> people;
    for (const Submitter& submitter : submission.origin.submitters) {
      people.merge(by_submitter(submitter));
    }
    return decide(std::move(people));
  }
  if (!has_logins(platform)) return by_platform_id(submission);
  std::set<size_t> people = by_login(submission.id);
  if (people.empty() && (platform == Platform::None || platform != roster_.platform())) {
    people = by_name(submission.name.empty() ? submission.id : submission.name);
  }
  return decide(std::move(people));
}

// Brightspace's export has none of the numbers that its download has.
RosterMatch RosterMatcher::by_platform_id(const ResultIdentity& submission) const {
  const Platform platform = submission.origin.platform;
  const bool has_its_ids = platform == roster_.platform() && platform != Platform::Brightspace;
  std::set<size_t> people;
  if (has_its_ids || roster_.platform() == Platform::None) people = look_up(ids_, submission.id);
  if (people.empty()) return decide(has_its_ids ? people : by_name(submission.name));

  const size_t person = *people.begin();
  std::set<size_t> named = has_its_ids ? people : by_name(submission.name);
  const bool is_conflict = names_conflict(roster_.people()[person].name, submission.name);
  if (!is_conflict && (named.empty() || named.contains(person))) return decide(std::move(people));
  people.merge(named);
  if (people.size() > 1) return decide(std::move(people));
  // Canvas files a group's work under one member's id. Moodle gives it a number of its own.
  return {std::move(people), has_its_ids && platform == Platform::Canvas,
          "its id is that of " + describe(person) + ", but it is from " + submission.name +
              ", which may be a group"};
}

std::set<size_t> RosterMatcher::by_login(std::string_view login) const {
  // A number may be one student's id on the platform, and another's student number.
  const bool has_own_numbers =
      roster_.platform() == Platform::Canvas || roster_.platform() == Platform::Moodle;
  const std::set<size_t> exact = look_up(ids_, login);
  return exact.empty() || has_own_numbers ? look_up(logins_, fold_name(login)) : exact;
}

std::set<size_t> RosterMatcher::by_name(std::string_view name) const {
  return look_up(names_, run_together(words_of(name)));
}

std::set<size_t> RosterMatcher::by_submitter(const Submitter& submitter) const {
  std::set<size_t> people = by_login(submitter.number);
  people.merge(by_login(submitter.email));
  return people.empty() ? by_name(submitter.name) : people;
}

RosterMatch RosterMatcher::decide(std::set<size_t> people) const {
  if (people.size() == 1) return {std::move(people), true};
  std::string names;
  for (const size_t person : people) names += (names.empty() ? "" : " and ") + describe(person);
  const std::string doubt =
      people.empty() ? "it matches nobody on the roster"
                     : "it matches " + std::to_string(people.size()) + " people: " + names;
  return {std::move(people), false, doubt};
}

std::string RosterMatcher::describe(size_t person) const {
  const Person& listed = roster_.people()[person];
  return listed.name.empty() ? listed.id : listed.name + " (" + listed.id + ")";
}

}  // namespace pupil
