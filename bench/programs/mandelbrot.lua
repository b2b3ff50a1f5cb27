-- Floats in a tight loop: the points of a grid that stay in the Mandelbrot set.

local function stays(real, imaginary)
  local x, y = 0.0, 0.0
  for _ = 0, 100 do
    if x * x + y * y > 4.0 then return false end
    x, y = x * x - y * y + real, 2.0 * x * y + imaginary
  end
  return true
end

local function count_points(size)
  local spacing, count = 3.0 / size, 0
  for row = 0, size - 1 do
    for column = 0, size - 1 do
      if stays(column * spacing - 2.0, row * spacing - 1.5) then count = count + 1 end
    end
  end
  return count
end

local answer = count_points(500)

assert(answer == 43070, "wrong answer")
print(answer)
