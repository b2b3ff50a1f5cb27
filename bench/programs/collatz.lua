-- Loops and integer arithmetic: the number below a bound with the longest Collatz chain.

local function chain_length(n)
  local steps = 1
  while n ~= 1 do
    if n % 2 == 0 then n = n / 2 else n = 3 * n + 1 end
    steps = steps + 1
  end
  return steps
end

local function longest_chain_below(bound)
  local best, best_length = 1, 1
  for start = 1, bound - 1 do
    local steps = chain_length(start)
    if steps > best_length then best, best_length = start, steps end
  end
  return best
end

local answer = longest_chain_below(250000)

assert(answer == 230631, "wrong answer")
print(answer)
