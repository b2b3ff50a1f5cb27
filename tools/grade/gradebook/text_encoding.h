// The encodings in which spreadsheets and platforms save text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pupil {

enum class TextEncoding : uint8_t { Utf8, Utf16Little, Utf16Big, Windows1252 };

// What is neither UTF-16 nor valid UTF-8 is taken for Excel's code page in the West.
TextEncoding detect_encoding(std::string_view bytes);

// To and from UTF-8. A byte-order mark is a character like any other, so it survives both.
std::string from_encoding(std::string_view bytes, TextEncoding encoding);
std::string in_encoding(std::string_view text, TextEncoding encoding);

}  // namespace pupil
