// The file also holds every earlier attempt's results, so it can be huge. It is read as a stream of
// events, and only the values at `folder / :created_at` and `folder / :submitters / N / key` are
// kept.
#include "tools/grade/classes/platforms/gradescope_metadata.h"

#include <yaml.h>

#include <memory>
#include <vector>

#include "runtime/limits.h"
#include "tools/grade/timestamp.h"

namespace pupil {
namespace {

class SubmitterFinder {
 public:
  void open(bool is_mapping) { levels_.push_back({is_mapping, std::nullopt}); }

  void close() {
    if (in_submitter()) add_submitter();
    levels_.pop_back();
    end_value();
  }

  void scalar(std::string text) {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    if (level.is_mapping && !level.key) {
      if (levels_.size() == 1) origins_[text];
      level.key = std::move(text);
      return;
    }
    if (levels_.size() == 2 && levels_[0].key && level.key == ":created_at") set_time(text);
    if (in_submitter() && level.key) fields_[*level.key] = std::move(text);
    end_value();
  }

  size_t depth() const { return levels_.size(); }
  std::map<std::string, Provenance> take() { return std::move(origins_); }

 private:
  struct Level {
    bool is_mapping;
    std::optional<std::string> key;  // Whose value is being read.
  };

  bool in_submitter() const {
    return levels_.size() == 4 && levels_[0].key && levels_[1].key == ":submitters";
  }

  void end_value() {
    if (!levels_.empty()) levels_.back().key.reset();
  }

  void set_time(std::string_view text) {
    const std::optional<Timestamp> time = parse_timestamp(text);
    if (time) origins_[*levels_[0].key].arrival.time = time->to_text();
  }

  void add_submitter() {
    origins_[*levels_[0].key].submitters.push_back(
        {fields_[":name"], fields_[":sid"], fields_[":email"]});
    fields_.clear();
  }

  std::vector<Level> levels_;
  std::map<std::string, std::string> fields_;  // Of the submitter being read.
  std::map<std::string, Provenance> origins_;
};

}  // namespace

std::optional<std::map<std::string, Provenance>> read_gradescope_metadata(std::string_view yaml) {
  yaml_parser_t parser;
  if (yaml_parser_initialize(&parser) == 0) return std::nullopt;
  const std::unique_ptr<yaml_parser_t, void (*)(yaml_parser_t*)> owner(&parser, yaml_parser_delete);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(yaml.data()),
                               yaml.size());
  SubmitterFinder finder;
  yaml_event_t event;
  while (finder.depth() <= limits::result_nesting && yaml_parser_parse(&parser, &event) != 0) {
    const std::unique_ptr<yaml_event_t, void (*)(yaml_event_t*)> parsed(&event, yaml_event_delete);
    switch (event.type) {
      case YAML_MAPPING_START_EVENT: finder.open(true); break;
      case YAML_SEQUENCE_START_EVENT: finder.open(false); break;
      case YAML_MAPPING_END_EVENT:
      case YAML_SEQUENCE_END_EVENT: finder.close(); break;
      case YAML_ALIAS_EVENT: finder.scalar(""); break;
      case YAML_SCALAR_EVENT:
        finder.scalar(
            {event.data.scalar.value, event.data.scalar.value + event.data.scalar.length});
        break;
      case YAML_STREAM_END_EVENT: return finder.take();
      default: break;
    }
  }
  return std::nullopt;
}

std::string describe_submitters(const Provenance& origin) {
  std::string names;
  for (const Submitter& submitter : origin.submitters) {
    names += (names.empty() ? "" : ", ") + submitter.name;
    const std::string& number = submitter.number.empty() ? submitter.email : submitter.number;
    if (!number.empty()) names += " (" + number + ")";
  }
  return names;
}

}  // namespace pupil
