-- A large live heap: a persistent balanced tree, of which every tenth version is kept.
-- A tree is false or {key, left, right, height}.

local max = math.max

local function height(tree) return tree and tree[4] or 0 end

local function node(item, smaller, larger)
  return {item, smaller, larger, 1 + max(height(smaller), height(larger))}
end

local function rotate_right(item, smaller, larger)
  return node(smaller[1], smaller[2], node(item, smaller[3], larger))
end

local function rotate_left(item, smaller, larger)
  return node(larger[1], node(item, smaller, larger[2]), larger[3])
end

local function balance(item, smaller, larger)
  local lean = height(smaller) - height(larger)
  if lean > 1 then
    if height(smaller[2]) < height(smaller[3]) then
      smaller = rotate_left(smaller[1], smaller[2], smaller[3])
    end
    return rotate_right(item, smaller, larger)
  elseif lean < -1 then
    if height(larger[3]) < height(larger[2]) then
      larger = rotate_right(larger[1], larger[2], larger[3])
    end
    return rotate_left(item, smaller, larger)
  end
  return node(item, smaller, larger)
end

local function insert(tree, item)
  if not tree then return node(item, false, false) end
  if item < tree[1] then return balance(tree[1], insert(tree[2], item), tree[3]) end
  if item > tree[1] then return balance(tree[1], tree[2], insert(tree[3], item)) end
  return tree
end

local function size(tree)
  return tree and 1 + size(tree[2]) + size(tree[3]) or 0
end

local function grow(count)
  local seed, tree, versions = 1, false, {}
  for n = 1, count do
    tree = insert(tree, seed)
    seed = seed * 16807 % 2147483647
    if n % 10 == 0 then versions[#versions + 1] = tree end
  end
  return versions
end

local versions = grow(150000)
local answer = size(versions[#versions])
for _, version in ipairs(versions) do answer = answer + height(version) end

assert(answer == 430985, "wrong answer")
print(answer)
