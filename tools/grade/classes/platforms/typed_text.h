// A program that the student pasted into the platform's text box.
#pragma once

#include <string>
#include <string_view>

namespace pupil {

// The text that a browser would show of Canvas's or Moodle's page, without the heading that Canvas
// adds.
std::string text_of_page(std::string_view html);

// What a Blackboard receipt records of its text box.
std::string text_of_receipt(std::string_view receipt);

}  // namespace pupil
