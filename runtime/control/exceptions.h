// Raising and catching. Whatever goes wrong, `raise` included, is thrown as an Error. If it is
// catchable and the program has a handler, the Machine makes a value of it and calls `%raise`.
#pragma once

#include "runtime/builtins/activation.h"
#include "runtime/control/extents.h"
#include "runtime/values/structure.h"

namespace pupil {

class LibraryBuilder;

// Racket's exceptions. To throw a particular one, set Error::exception.
namespace exn {
enum Field : std::uint8_t { Message, Marks };
inline constexpr std::string_view fields[] = {"message", "continuation-marks"};
inline constexpr std::string_view variable_fields[] = {"id"};
inline constexpr std::string_view syntax_fields[] = {"exprs"};
inline constexpr std::string_view read_fields[] = {"srclocs"};

inline constexpr StructureType any = {"exn", nullptr, fields, true};
inline constexpr StructureType fail = {"exn:fail", &any, {}, true};
inline constexpr StructureType contract = {"exn:fail:contract", &fail, {}, true};
inline constexpr StructureType arity = {"exn:fail:contract:arity", &contract, {}, true};
inline constexpr StructureType division = {"exn:fail:contract:divide-by-zero", &contract, {}, true};
inline constexpr StructureType jump = {"exn:fail:contract:continuation", &contract, {}, true};
inline constexpr StructureType variable = {"exn:fail:contract:variable", &contract, variable_fields,
                                           true};
inline constexpr StructureType blame = {"exn:fail:contract:blame", &contract, {}, true};
inline constexpr StructureType syntax = {"exn:fail:syntax", &fail, syntax_fields, true};
inline constexpr StructureType read = {"exn:fail:read", &fail, read_fields, true};
inline constexpr StructureType filesystem = {"exn:fail:filesystem", &fail, {}, true};
inline constexpr StructureType unsupported = {"exn:fail:unsupported", &fail, {}, true};
inline constexpr StructureType user = {"exn:fail:user", &fail, {}, true};
inline constexpr StructureType match = {"exn:misc:match", &fail, {}, true};
// A program may test for this one, but nothing raises it.
inline constexpr StructureType interruption = {"exn:break", &any, {}, true};

inline constexpr const StructureType* types[] = {
    &any,    &fail, &contract,   &arity,       &division, &jump,  &variable,    &blame,
    &syntax, &read, &filesystem, &unsupported, &user,     &match, &interruption};

// Pupil keeps no continuation marks. Those of a call of `error` hold its text and a list of its
// irritants, which R7RS programs can ask for; any others hold nothing.
inline constexpr StructureType marks = {"continuation-mark-set"};
}  // namespace exn

[[noreturn]] void throw_exception(const StructureType& type, std::string message);
// What `raise` does. `again` says that a handler has declined the value.
[[noreturn]] void raise_value(Context& context, Value value, bool again = false);

// The extent that would get a value raised now, or the end of the chain.
Extent find_handler(const Context& context);
// What a handler gets for an error that has just been thrown.
Value value_of_error(Context& context, const Error& error);

// For a built-in such as `check-exn`: calls a thunk. When the built-in is resumed, caught() gives
// what the thunk raised, or nothing if the result is the thunk's own.
Request call_catching(Activation& frame, Value thunk);
std::optional<Value> caught(Value result);

void define_raising(LibraryBuilder& library);

}  // namespace pupil
