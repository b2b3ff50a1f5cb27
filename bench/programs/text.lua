-- Text: building sentences, splitting them into words, and comparing and rewriting the words.

local vocabulary = {
  "level", "the", "picture", "of", "a", "racecar", "turns", "at", "noon", "beside", "every", "kayak"
}

local function sentence(seed, count)
  local word = vocabulary[seed % 12 + 1]
  if count == 1 then return word .. " " .. seed % 1000 end
  return word .. " " .. sentence(seed * 16807 % 2147483647, count - 1)
end

local function split(text)
  local words = {}
  for word in text:gmatch("[^ ]+") do words[#words + 1] = word end
  return words
end

local function is_palindrome(word) return word == word:reverse() end

local function capitalise(word) return word:sub(1, 1):upper() .. word:sub(2) end

local function score(text)
  local palindromes = {}
  for _, word in ipairs(split(text)) do
    if is_palindrome(word) then palindromes[#palindromes + 1] = capitalise(word) end
  end
  return #table.concat(palindromes)
end

local answer = 0
for seed = 1, 60000 do answer = answer + score(sentence(seed, 12)) end

assert(answer == 1337801, "wrong answer")
print(answer)
