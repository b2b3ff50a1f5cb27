-- Loops over a vector: the sieve of Eratosthenes.

local function count_primes(limit)
  local prime = {}
  for n = 1, limit do prime[n] = true end
  for n = 2, math.floor(math.sqrt(limit)) do
    if prime[n] then
      for multiple = n * n, limit, n do prime[multiple] = false end
    end
  end
  local count = 0
  for n = 2, limit do
    if prime[n] then count = count + 1 end
  end
  return count
end

local answer = 0
for limit = 1000, 200000, 1000 do answer = answer + count_primes(limit) end

assert(answer == 1896209, "wrong answer")
print(answer)
