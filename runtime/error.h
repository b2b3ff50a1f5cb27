#pragma once

#include <exception>
#include <string>
#include <utility>

#include "runtime/position.h"

namespace pupil {

enum class ErrorKind : std::uint8_t {
  Program,      // the program did something wrong, or called `error`
  Undefined,    // it reached a name that has no definition, or none that worked
  Fuel,         // it ran out of fuel
  Memory,       // it ran out of memory, or asked for something too large to make
  Output,       // it printed too much
  Interrupted,  // it was stopped from outside: by Ctrl-C or by the clock
};

// Why a running program stopped. Built-ins throw it; the Machine adds the place and reports it.
struct Error : std::exception {
  Error(ErrorKind kind, std::string message) : kind(kind), message(std::move(message)) {}
  explicit Error(std::string message) : Error(ErrorKind::Program, std::move(message)) {}

  const char* what() const noexcept override { return message.c_str(); }

  ErrorKind kind;
  std::string message;
  std::string note;  // advice to show after the message, such as a near-miss name
  std::string name;  // for the kind Undefined: the name that was reached
  std::string file;  // the name of the file that `position` is in
  Position position;
};

}  // namespace pupil
