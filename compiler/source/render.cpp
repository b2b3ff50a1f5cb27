#include "compiler/source/render.h"

#include <utf8proc.h>

#include <algorithm>

#include "runtime/io/escape.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// How many characters of a long line are kept on each side of the position.
constexpr std::size_t kept_before = 60;
constexpr std::size_t kept_after = 100;

constexpr std::string_view bold = "\x1B[1m";
constexpr std::string_view red = "\x1B[1;31m";
constexpr std::string_view yellow = "\x1B[1;33m";
constexpr std::string_view faint = "\x1B[2m";
constexpr std::string_view plain = "\x1B[0m";

std::optional<std::string_view> find_line(std::string_view text, std::uint32_t number) {
  if (number == 0) return std::nullopt;
  for (; number > 1; --number) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return std::nullopt;
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::size_t skip_characters(std::string_view text, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset < text.size(); --count) decode_utf8(text, offset);
  return offset;
}

// The bytes of the token or the bracketed form that starts the text, or of as much as is there.
std::size_t extent_of_datum(std::string_view text) {
  std::size_t depth = 0;
  bool in_text = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char byte = text[i];
    const bool opens = byte == '(' || byte == '[' || byte == '{';
    const bool closes = byte == ')' || byte == ']' || byte == '}';
    if (byte == '\\') {
      ++i;
    } else if (byte == '"') {
      in_text = !in_text;
      if (!in_text && depth == 0) return i + 1;
    } else if (in_text) {
      continue;
    } else if (depth == 0 && i > 0 && (closes || byte == ' ' || byte == '\t')) {
      return i;
    } else if (opens) {
      ++depth;
    } else if (closes && depth-- <= 1) {
      return i + 1;
    }
  }
  return text.size();
}

// Fills as many terminal columns as the text does.
void append_filler(std::string& out, std::string_view text, char filler) {
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t character = decode_utf8(text, offset);
    if (character == '\t') {
      out += '\t';
    } else {
      const int width = utf8proc_charwidth(static_cast<utf8proc_int32_t>(character));
      out.append(static_cast<std::size_t>(character < ' ' ? 1 : width), filler);
    }
  }
}

std::string render_problem(const Diagnostic& problem, std::string_view file, const Source* source,
                           const RenderOptions& options) {
  std::string out;
  const auto paint = [&](std::string_view colour, std::string_view text) {
    if (options.colour) out += colour;
    append_printable(out, text);
    if (options.colour) out += plain;
  };
  const bool is_warning = problem.severity == Diagnostic::Severity::Warning;
  const std::string_view accent = is_warning ? yellow : red;
  const std::string number = std::to_string(problem.position.line);

  if (!file.empty()) {
    std::string place(file.starts_with('/') || file.starts_with('<') ? "" : options.folder);
    place += file;
    if (problem.position.line != 0) {
      place += ":" + number + ":" + std::to_string(problem.position.column);
    }
    paint(bold, place + ": ");
  }
  if (is_warning) paint(accent, "warning: ");
  append_printable(out, problem.message);
  out += '\n';

  const SourceLine line = source != nullptr ? source_line(*source, problem.position) : SourceLine();
  if (!line.text.empty()) {
    const std::string_view text = line.text;
    paint(faint, "  " + number + " | ");
    append_printable(out, text);
    out += '\n';
    paint(faint, std::string(number.size() + 2, ' ') + " | ");
    append_filler(out, text.substr(0, line.marker_begin), ' ');
    std::string marker;
    append_filler(marker, text.substr(line.marker_begin, line.marker_end - line.marker_begin), '~');
    paint(accent, marker.replace(0, 1, "^"));
    out += '\n';
  }
  if (!problem.note.empty()) append_printable(out, "  " + problem.note + "\n");
  return out;
}

}  // namespace

SourceLine source_line(const Source& source, Position position) {
  const std::optional<std::string_view> line = find_line(source.text, position.line);
  if (!line) return {};
  const std::size_t before = std::max(position.column, 1U) - 1;
  const std::size_t dropped = before > 2 * kept_before ? before - kept_before : 0;
  const std::size_t begin = skip_characters(*line, 0, dropped);
  const std::size_t marker = skip_characters(*line, begin, before - dropped);
  const std::size_t end = skip_characters(*line, marker, kept_after);

  SourceLine result;
  if (begin > 0) result.text = "…";
  result.text += line->substr(begin, marker - begin);
  result.marker_begin = result.text.size();
  const std::string_view rest = line->substr(marker, end - marker);
  result.marker_end = result.marker_begin + extent_of_datum(rest);
  result.text += rest;
  if (end < line->size()) result.text += "…";
  return result;
}

std::string render(const Diagnostic& diagnostic, const std::deque<Source>& sources,
                   const RenderOptions& options) {
  if (diagnostic.position.file >= sources.size()) {
    return render_problem(diagnostic, "", nullptr, options);
  }
  const Source& source = sources[diagnostic.position.file];
  return render_problem(diagnostic, source.name, &source, options);
}

std::string render(const Error& error, const std::deque<Source>& sources,
                   const RenderOptions& options) {
  // With several programs in a machine the index may be another program's, so the name decides.
  const auto is_its_file = [&](const Source& source) { return source.name == error.file; };
  const Source* source = nullptr;
  if (error.position.file < sources.size() && is_its_file(sources[error.position.file])) {
    source = &sources[error.position.file];
  } else if (const auto found = std::find_if(sources.begin(), sources.end(), is_its_file);
             found != sources.end()) {
    source = &*found;
  }
  return render_problem({error.message, error.position, error.note}, error.file, source, options);
}

}  // namespace pupil
