#include "tools/cli/repl/help.h"

#include "runtime/builtins/library.h"
#include "runtime/io/escape.h"

namespace pupil {

std::string general_help() {
  return "Type an expression for its value, or a definition to keep.\n"
         "  (step EXPRESSION)   show its steps, one at a time\n"
         "  (steps EXPRESSION)  show them all at once\n"
         "  (help NAME)         say what a built-in does\n"
         "  (exit)              leave, as Ctrl-D does\n"
         "Tab completes a name, the up arrow recalls an input, and Ctrl-C stops a program.\n";
}

std::string help_for(Language language, std::string_view name, bool is_known) {
  std::string text;
  append_printable(text, name);
  const Builtin* builtin = name.starts_with('%') ? nullptr : find_builtin(language, name);
  if (builtin == nullptr) {
    return text + (is_known
                       ? " is a form, a definition, or a name from a library; see the manual.\n"
                       : " is not a name that this language has.\n");
  }
  text.append(": ").append(builtin->help) += '\n';
  if (builtin->is_constant) return text;
  std::string arguments;
  for (std::size_t i = 0; i < builtin->parameters.size(); ++i) {
    const std::string description(builtin->parameters[i].description);
    const bool repeats = builtin->arity.most == Arity::any && i + 1 == builtin->parameters.size();
    arguments += (i > 0 ? ", " : "") + (repeats                    ? description + " …"
                                        : i < builtin->arity.least ? description
                                                                   : '[' + description + ']');
  }
  return text + "It takes " + (arguments.empty() ? "no arguments" : arguments) + ".\n";
}

}  // namespace pupil
