-- Closures: continuation-passing style, composed functions and counters with private state.

local function count_paths(right, down, continue)
  if right == 0 or down == 0 then return continue(1) end
  return count_paths(right - 1, down, function(first)
    return count_paths(right, down - 1, function(second) return continue(first + second) end)
  end)
end

local function repeated(f, times)
  if times == 1 then return f end
  local others = repeated(f, times - 1)
  return function(x) return f(others(x)) end
end

local function make_counter(step)
  local count = 0
  return function(x)
    count = count + step
    return x + count
  end
end

local answer = count_paths(12, 13, function(paths) return paths end)
for step = 1, 100000 do answer = repeated(make_counter(step), 50)(answer) end

assert(answer == 6375068950300, "wrong answer")
print(answer)
