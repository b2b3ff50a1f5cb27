// What a download tells of a submission, apart from its files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pupil {

// Whose ids a submission's id is one of. Two platforms can give two people the same number.
enum class Platform : uint8_t {
  None,  // The id is the name of a folder or a file.
  Canvas,
  CanvasAnonymous,
  Moodle,
  Gradescope,
  Brightspace,
  Blackboard,
  Autolab,
};
inline constexpr Platform last_platform = Platform::Autolab;

// As result files spell it. That of None is empty.
std::string_view platform_name(Platform platform);
std::optional<Platform> platform_named(std::string_view name);

struct Submitter {
  std::string name;
  std::string number;  // The student number. It and the address may be empty.
  std::string email;
};

// When a file was handed in.
struct Arrival {
  bool is_late = false;  // Whether the platform says so.
  std::string time;      // As Timestamp::to_text writes it. Empty if the download does not say.
};

struct Provenance {
  Platform platform = Platform::None;
  Arrival arrival;                    // Of the latest file that was graded.
  std::vector<Submitter> submitters;  // Only Gradescope lists them.
};

// What is known of a result before it is delivered.
struct ResultIdentity {
  std::string id;
  std::string name;
  Provenance origin;
  bool is_absent = false;  // Whether it is a row that an earlier roster added.
};

}  // namespace pupil
