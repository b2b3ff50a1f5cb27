-- List sorting: a merge sort of pseudo-random numbers that builds new lists as it goes.
-- A list is nil or {head, tail}.

local function random_list(count, seed)
  if count == 0 then return nil end
  return {seed, (random_list(count - 1, seed * 16807 % 2147483647))}
end

local function merge_lists(left, right)
  if not left then return right end
  if not right then return left end
  if right[1] < left[1] then return {right[1], (merge_lists(left, right[2]))} end
  return {left[1], (merge_lists(left[2], right))}
end

local function every_other(items)
  if not items or not items[2] then return items end
  return {items[1], (every_other(items[2][2]))}
end

local function merge_sort(items)
  if not items or not items[2] then return items end
  return merge_lists(merge_sort(every_other(items)), merge_sort(every_other(items[2])))
end

local function checksum(items, sum)
  while items do
    items, sum = items[2], (sum * 31 + items[1]) % 1000000007
  end
  return sum
end

local answer = 0
for seed = 1, 400 do answer = checksum(merge_sort(random_list(2000, seed)), answer) end

assert(answer == 212607786, "wrong answer")
print(answer)
