#include "runtime/control/exceptions.h"

#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/jumps.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

constexpr StructureType caught_type = {"caught"};

const StructureType& exception_type(const Error& error) {
  if (error.exception != nullptr) return *error.exception;
  if (error.complaint == nullptr) return exn::fail;
  switch (error.complaint->kind) {
    case Complaint::Kind::ErrorCall: return exn::fail;
    case Complaint::Kind::ArgumentCount:
    case Complaint::Kind::ResultCount:
    case Complaint::Kind::NoCase: return exn::arity;
    case Complaint::Kind::DivisionByZero: return exn::division;
    case Complaint::Kind::Uninitialised: return exn::variable;
    case Complaint::Kind::NoPrompt: return exn::jump;
    default: return exn::contract;
  }
}

enum class Raise : std::uint8_t { Continuable, RaisesResult };

Request start_raise(Activation& frame, Value value, bool continuable) {
  Context& context = frame.context;
  const Extent handler = find_handler(context);
  if (!handler) raise_value(context, value, !continuable);
  if (handler.role() == Extent::Role::Catch) {
    return call_outside(frame, handler, handler.first(), make_list(context.heap, {&value, 1}));
  }
  const std::int64_t distance = current_extent(context).depth() - handler.depth();
  context.charge(static_cast<std::uint64_t>(distance));
  enter_extent(context, Extent::Role::Handling, Value::fixnum(distance + 1));
  frame[Raise::Continuable] = Value::boolean(continuable);
  frame[Raise::RaisesResult] = handler.second();
  return frame.call(handler.first(), {value});
}

// An error here goes to the next handler, since the Handling extent is still in place.
Request resume_raise(Activation& frame, Value result) {
  if (!frame[Raise::Continuable].is_false()) {
    leave_extent(frame.context);
    return Activation::finish(result);
  }
  if (!frame[Raise::RaisesResult].is_false()) raise_value(frame.context, result, true);
  throw Error("with-exception-handler : the handler returned, but the error cannot be continued");
}

}  // namespace

void throw_exception(const StructureType& type, std::string message) {
  Error error(std::move(message));
  error.exception = &type;
  throw error;
}

void raise_value(Context& context, Value value, bool again) {
  const Value message =
      is_instance(value, exn::any) ? structure_fields(value)[exn::Message] : Value();
  Error error(is_text(message) ? to_utf8(text_of(message).substr(0, limits::test_message))
                               : "uncaught exception: " + show(context, value));
  error.complaint = std::make_shared<const Complaint>(Complaint{
      .kind = again ? Complaint::Kind::RaiseAgain : Complaint::Kind::Raise, .received = value});
  throw error;
}

Extent find_handler(const Context& context) {
  std::int64_t skipped = 0;
  Extent extent = current_extent(context);
  for (; extent; extent = extent.outer()) {
    if (skipped > 0) {
      --skipped;
    } else if (extent.role() == Extent::Role::Handling) {
      skipped = extent.first().as_fixnum();
    } else if (extent.role() == Extent::Role::Handler || extent.role() == Extent::Role::Catch) {
      break;
    }
  }
  return extent;
}

Value value_of_error(Context& context, const Error& error) {
  Heap& heap = context.heap;
  const Complaint* complaint = error.complaint.get();
  if (complaint != nullptr && complaint->is_raise()) return complaint->received;
  context.charge(error.message.size() / 4);
  const Value marks =
      complaint != nullptr && complaint->kind == Complaint::Kind::ErrorCall
          ? make_structure(heap, exn::marks,
                           {complaint->received, make_list(heap, complaint->arguments)})
          : make_structure(heap, exn::marks, {});
  const StructureType& type = exception_type(error);
  std::vector<Value> fields = {make_text(heap, std::string_view(error.message)), marks};
  if (&type == &exn::variable && complaint != nullptr) {
    fields.push_back(context.symbols.intern(complaint->who));
  }
  fields.resize(type.size(), Value::null());
  return make_structure(heap, type, fields);
}

Request call_catching(Activation& frame, Value thunk) {
  static const Value catcher = Library::instance().get(Vocabulary::Internal, "%catch").value();
  static const Value wrapper = Library::instance().get(Vocabulary::Internal, "%caught").value();
  return frame.call(catcher, {thunk, wrapper});
}

std::optional<Value> caught(Value result) {
  if (!is_instance(result, caught_type)) return std::nullopt;
  return structure_fields(result)[0];
}

void define_raising(LibraryBuilder& library) {
  library
      .define_higher_order(
          "%raise", "Passes a value to the current handler, whose result may be the built-in's.",
          [](Activation& frame, Value value, Boolean continuable) {
            return start_raise(frame, value, !continuable.value.is_false());
          },
          resume_raise)
      .with_effects();
  library
      .define("%raise-again", "Passes on a value that a handler has declined.",
              [](Context& context, Value value) { raise_value(context, value, true); })
      .with_effects();
  library
      .define_higher_order(
          "%catch", "Calls a thunk. If that raises a value, calls a procedure with it instead.",
          [](Activation& frame, Procedure thunk, Procedure handler) {
            enter_extent(frame.context, Extent::Role::Catch, handler);
            return frame.request(Request::Action::Delimit, thunk, {});
          })
      .with_effects();
  library.define("%caught", "Marks a value as one that was raised.",
                 [](Context& context, Value value) {
                   return make_structure(context.heap, caught_type, {value});
                 });
}

}  // namespace pupil
