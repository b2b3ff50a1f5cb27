-- Higher-order functions: pipelines of map, filter and a fold, over Lua's own arrays.

local function numbers(from, to)
  local result = {}
  for n = from, to do result[n - from + 1] = n end
  return result
end

local function map(transform, items)
  local result = {}
  for i = 1, #items do result[i] = transform(items[i]) end
  return result
end

local function filter(wanted, items)
  local result, count = {}, 0
  for i = 1, #items do
    if wanted(items[i]) then
      count = count + 1
      result[count] = items[i]
    end
  end
  return result
end

local function fold(combine, total, items)
  for i = 1, #items do total = combine(total, items[i]) end
  return total
end

local function add(total, n) return total + n end

local function score(items, factor)
  local scaled = map(function(n) return n * factor + 1 end, items)
  local kept = filter(function(n) return n % 3 > 0 end, scaled)
  local squares = map(function(n) return n * n % 1009 end, kept)
  return fold(add, 0, squares)
end

local items = numbers(1, 1000)
local answer = fold(add, 0, map(function(factor) return score(items, factor) end, numbers(1, 8000)))

assert(answer == 3135608969, "wrong answer")
print(answer)
