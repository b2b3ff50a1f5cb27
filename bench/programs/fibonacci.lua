-- Calls: the doubly recursive Fibonacci function.

local function fibonacci(n)
  if n < 2 then return n end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

local answer = fibonacci(37)

assert(answer == 24157817, "wrong answer")
print(answer)
