-- An interpreter for a small functional language, with environments as linked lists.

local function look_up(name, environment)
  while environment[1] ~= name do environment = environment[3] end
  return environment[2]
end

local function extend(name, value, environment) return {name, value, environment} end

local function evaluate(term, environment)
  local kind = type(term)
  if kind == "number" then return term end
  if kind == "string" then return look_up(term, environment) end
  local head = term[1]
  if head == "+" then
    return evaluate(term[2], environment) + evaluate(term[3], environment)
  elseif head == "-" then
    return evaluate(term[2], environment) - evaluate(term[3], environment)
  elseif head == "<" then
    return evaluate(term[2], environment) < evaluate(term[3], environment)
  elseif head == "if" then
    if evaluate(term[2], environment) then return evaluate(term[3], environment) end
    return evaluate(term[4], environment)
  elseif head == "let" then
    return evaluate(term[4], extend(term[2], evaluate(term[3], environment), environment))
  elseif head == "function" then
    return function(argument) return evaluate(term[3], extend(term[2], argument, environment)) end
  end
  return evaluate(head, environment)(evaluate(term[2], environment))
end

local program =
  {"let", "fibonacci",
    {"function", "self",
      {"function", "n",
        {"if", {"<", "n", 2},
          "n",
          {"+", {{"self", "self"}, {"-", "n", 1}}, {{"self", "self"}, {"-", "n", 2}}}}}},
    {{"fibonacci", "fibonacci"}, 30}}

local answer = evaluate(program, nil)

assert(answer == 832040, "wrong answer")
print(answer)
