// Signatures as values, and the list of their violations (see compiler/htdp/signatures.cpp).

#include <algorithm>

#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/control/extents.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/unicode.h"
#include "runtime/values/structure.h"

namespace pupil {
namespace {

// It holds its name and its enforcer.
constexpr StructureHooks signature_hooks = {.notation = [](const Context&, Value signature) {
  const Value name = structure_fields(signature)[0];
  return Notation{is_text(name) ? text_to_utf8(name) : "<signature>"};
}};
constexpr StructureType signature_type = {"signature", nullptr, {}, false, &signature_hooks};

// The violations are a list of strings, newest first, which is kept as this built-in's parameter.
Value violations_in(Context& context) {
  const Value key = Library::instance().get(Vocabulary::Htdp, "%violation").value();
  return parameter_value(context, key).value_or(Value::null());
}

}  // namespace

std::vector<std::string> signature_violations(Context& context) {
  std::vector<std::string> lines;
  for (Value rest = violations_in(context); rest.is_pair() && is_text(rest.car());
       rest = rest.cdr()) {
    lines.push_back(text_to_utf8(rest.car()));
  }
  std::reverse(lines.begin(), lines.end());
  return lines;
}

void define_htdp_signatures(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Forms");
  library.define("%signature", "Makes a signature.",
                 [](Context& context, String name, Procedure enforcer) {
                   return make_structure(context.heap, signature_type, {name, enforcer});
                 });
  library.define("%enforcer", "The function that enforces a signature.",
                 [](Context& context, Value signature) {
                   if (is_instance(signature, signature_type))
                     return structure_fields(signature)[1];
                   complain("signature",
                            "expected a signature, found " + show_in_message(context, signature));
                 });
  library.define("%takes?", "Whether a value is a function of this many arguments.",
                 [](Value value, Natural count) {
                   return is_function(value) && accepts_arguments(value, count.count());
                 });
  library
      .define("%violation",
              "Notes that a value, or else this complaint, violates the signature at a place.",
              [](const Call& call, Value value, Value complaint, String place) {
                Context& context = call.context;
                const std::string line =
                    (is_text(complaint) ? text_to_utf8(complaint)
                                        : "got " + show_in_message(context, value)) +
                    text_to_utf8(place);
                context.charge(line.size());
                set_parameter(
                    context, call.builtin.value(),
                    make_pair(context.heap, make_text(context.heap, line), violations_in(context)));
              })
      .with_effects();
}

}  // namespace pupil
