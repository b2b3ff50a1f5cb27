#include "vm/bytecode/bytecode_file.h"

#include <zlib.h>

#include <algorithm>

#include "runtime/limits.h"
#include "vm/bytecode/program_codec.h"
#include "vm/bytecode/verifier.h"

namespace pupil {
namespace {

// No text file starts this way, in any encoding that Pupil reads.
constexpr std::string_view magic = "\x89PUP";
constexpr unsigned char format_version = 1;
constexpr std::size_t checksum_offset = magic.size() + 1;
constexpr std::size_t checksum_size = 4;
constexpr std::size_t header_size = checksum_offset + checksum_size;

std::string checksum_of(std::string_view file) {
  const std::string_view body = file.substr(header_size);
  const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
  std::string bytes;
  for (std::size_t i = 0; i < checksum_size; ++i) bytes += static_cast<char>(sum >> (8 * i));
  return bytes;
}

ByteReader open_sections(std::string_view bytes) {
  if (!is_bytecode(bytes)) throw BytecodeError("it is not a Pupil bytecode file");
  if (bytes.size() < header_size) reject_bytecode("it is cut short");
  const auto version = static_cast<unsigned char>(bytes[magic.size()]);
  if (version != format_version) {
    throw BytecodeError("it has bytecode format " + std::to_string(version) +
                        ", and this version of Pupil reads format " +
                        std::to_string(format_version));
  }
  if (bytes.substr(checksum_offset, checksum_size) != checksum_of(bytes)) {
    reject_bytecode("its checksum is wrong, so it was cut short or changed");
  }
  return ByteReader(bytes.substr(header_size));
}

// The trace sections are several times the program's size, and running it only has to read past
// them.
void write_compressed(ByteWriter& out, std::string_view bytes) {
  if (bytes.size() > limits::file_size) {
    throw BytecodeError("its trace sections would pass the limit on a file's size; use --strip");
  }
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
               reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != Z_OK) {
    throw std::bad_alloc();
  }
  out.number(bytes.size());
  out.string(std::string_view(packed).substr(0, size));
}

std::string read_compressed(ByteReader& in) {
  constexpr std::size_t best_ratio = 1032;  // that the format can reach
  const std::size_t most = std::min(limits::file_size, best_ratio * in.remaining());
  std::string bytes(in.below(most + 1), '\0');
  const std::string_view packed = in.string();
  uLongf size = bytes.size();
  if (uncompress(reinterpret_cast<Bytef*>(bytes.data()), &size,
                 reinterpret_cast<const Bytef*>(packed.data()), packed.size()) != Z_OK ||
      size != bytes.size()) {
    reject_bytecode("its trace sections do not decompress");
  }
  return bytes;
}

Program read_program(ByteReader& in) {
  Program program = decode_program(in.string());
  verify(program);
  return program;
}

}  // namespace

bool is_bytecode(std::string_view bytes) { return bytes.starts_with(magic); }

std::string encode_bytecode(const Program& program, const TraceSections* trace) {
  ByteWriter out;
  out.raw(magic);
  out.number(format_version);
  out.raw(std::string(checksum_size, '\0'));
  out.string(encode_program(program));
  if (trace != nullptr) {
    ByteWriter sections;
    sections.string(encode_program(trace->traceable));
    for (const ArchivedFile& file : trace->sources) {
      sections.string(file.name);
      sections.string(file.bytes);
    }
    write_compressed(out, sections.take());
  }
  std::string bytes = out.take();
  seal_bytecode(bytes);
  return bytes;
}

Program decode_bytecode(std::string_view bytes) {
  ByteReader in = open_sections(bytes);
  return read_program(in);
}

std::optional<TraceSections> decode_trace_sections(std::string_view bytes) {
  ByteReader file = open_sections(bytes);
  file.string();
  if (file.remaining() == 0) return std::nullopt;
  const std::string inflated = read_compressed(file);
  ByteReader in(inflated);
  TraceSections sections = {read_program(in), {}};
  do {
    const std::string_view name = in.string();
    sections.sources.push_back({std::string(name), std::string(in.string())});
  } while (in.remaining() > 0);
  return sections;
}

void seal_bytecode(std::string& bytes) {
  if (bytes.size() < header_size) return;
  bytes.replace(checksum_offset, checksum_size, checksum_of(bytes));
}

}  // namespace pupil
