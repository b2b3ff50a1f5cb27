-- Backtracking over short lists: the ways to place twelve queens.
-- A list is nil or {head, tail}.

local abs = math.abs

local function safe(column, placed)
  local distance = 1
  while placed do
    if placed[1] == column or abs(placed[1] - column) == distance then return false end
    placed, distance = placed[2], distance + 1
  end
  return true
end

local function count_solutions(size, row, placed)
  if row == size then return 1 end
  local count = 0
  for column = 0, size - 1 do
    if safe(column, placed) then
      count = count + count_solutions(size, row + 1, {column, placed})
    end
  end
  return count
end

local answer = count_solutions(12, 0, nil)

assert(answer == 14200, "wrong answer")
print(answer)
