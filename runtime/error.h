#pragma once

#include <exception>
#include <memory>
#include <string>
#include <utility>

#include "runtime/language/gaps.h"
#include "runtime/position.h"

namespace pupil {

struct Complaint;
struct StructureType;

enum class ErrorKind : std::uint8_t {
  Program,      // the program did something wrong, or called `error`
  Undefined,    // it reached a name that has no definition, or none that worked
  Fuel,         // it ran out of fuel
  Memory,       // it ran out of memory, or asked for something too large to make
  Output,       // it printed too much
  Interrupted,  // it was stopped from outside: by Ctrl-C or by the clock
};

// Why a running program stopped. Built-ins throw it. The Machine words it, adds the place, and
// either passes it to one of the program's handlers or reports it.
struct Error : std::exception {
  Error(ErrorKind kind, std::string message) : kind(kind), message(std::move(message)) {}
  explicit Error(std::string message) : Error(ErrorKind::Program, std::move(message)) {}

  const char* what() const noexcept override { return message.c_str(); }

  // Whether the program was stopped by one of its limits, rather than by what it did.
  bool is_limit() const { return kind != ErrorKind::Program && kind != ErrorKind::Undefined; }
  // Whether a program's handler may see it. A missing name or feature is no more the program's to
  // catch than a limit is: a test that expects an error must not pass because of one.
  bool is_catchable() const { return kind == ErrorKind::Program && !admits_gap(message); }
  // Whether either wording of it has this text.
  bool says(std::string_view text) const {
    return message.find(text) != std::string::npos || plain_message.find(text) != std::string::npos;
  }

  ErrorKind kind;
  std::string message;
  std::string plain_message;  // Pupil's own wording, where `message` has the language's
  std::string note;           // advice to show after the message, such as a near-miss name
  std::string name;           // for the kind Undefined: the name that was reached
  std::string file;           // the name of the file that `position` is in
  Position position;
  // What went wrong, as data, if it was a call (see runtime/language/complaints.h).
  std::shared_ptr<const Complaint> complaint;
  // What a handler gets an instance of, unless that follows from the complaint.
  const StructureType* exception = nullptr;
};

}  // namespace pupil
