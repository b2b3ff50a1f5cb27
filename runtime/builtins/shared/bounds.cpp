#include "runtime/builtins/shared/bounds.h"

#include "runtime/print/printer.h"

namespace pupil {

void reject_bound(const Call& call, std::size_t position, std::size_t least, std::size_t most) {
  const std::string needed =
      least == most ? std::to_string(least)
                    : "an index from " + std::to_string(least) + " to " + std::to_string(most);
  Complaint complaint = wrong_argument(call.builtin.name, needed, position, call.arguments);
  complaint.kind = Complaint::Kind::Index;
  complaint.range = {static_cast<std::uint32_t>(least), static_cast<std::uint32_t>(most)};
  complain(call.context, std::move(complaint));
}

void reject_index(const Call& call, std::size_t position, std::size_t size) {
  if (size > 0) reject_bound(call, position, 0, size - 1);
  const std::string reason = "there is nothing at index " +
                             show(call.context, call.arguments[position]) + " of " +
                             show(call.context, call.arguments[position - 1]) + ", which is empty";
  Complaint complaint = wrong_argument(call.builtin.name, reason, position, call.arguments);
  complaint.kind = Complaint::Kind::EmptyIndex;
  complain(call.context, std::move(complaint));
}

}  // namespace pupil
