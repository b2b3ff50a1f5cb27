#include "compiler/source/file_kinds.h"

#include <array>

namespace pupil {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  std::string_view kind;
  std::string_view inside = {};  // must be somewhere in the file too
};

constexpr std::array signatures = {
    Signature{"%PDF-", "a PDF document"},
    Signature{"{\\rtf", "a Rich Text (RTF) document"},
    Signature{"PK\x03\x04", "a Word document", "word/"},
    Signature{"PK\x03\x04", "an OpenDocument file", "opendocument"},
    Signature{"PK\x03\x04", "a Pages document", "Index/Document.iwa"},
    Signature{"PK\x03\x04", "a zip archive, or a Word document or the like"},
    Signature{"\xD0\xCF\x11\xE0", "a Word document or another Office file"},
    Signature{"\x89PNG", "a PNG picture"},
    Signature{"\xFF\xD8\xFF", "a JPEG picture"},
    Signature{"GIF87a", "a GIF picture"},
    Signature{"GIF89a", "a GIF picture"},
    Signature{"\x1F\x8B", "a gzip archive"},
    Signature{"Rar!\x1A", "a RAR archive"},
    Signature{"7z\xBC\xAF", "a 7-Zip archive"},
    Signature{"\177ELF", "an executable file"},
    Signature{"\0\x05\x16\x07"sv, "a macOS metadata file"},
    Signature{"<!DOCTYPE", "a web page"},
    Signature{"<!doctype", "a web page"},
    Signature{"<html", "a web page"},
    Signature{"<?xml", "a Word document", "Word.Document"},
    Signature{"<?xml", "an XML document"},
};

}  // namespace

std::string_view foreign_kind_of(std::string_view bytes) {
  if (bytes.empty()) return "";
  for (const Signature& signature : signatures) {
    if (bytes[0] == signature.start[0] && bytes.starts_with(signature.start) &&
        bytes.find(signature.inside) != std::string_view::npos) {
      return signature.kind;
    }
  }
  return "";
}

}  // namespace pupil
