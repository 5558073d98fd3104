-- A hot loop in the main chunk, with no function to compile: the Mandelbrot set.
local rows, columns = (tonumber(arg[1]) or 26) * 100, 2000

local total = 0
for row = 0, rows - 1 do
	local ci = 2.4 * row / rows - 1.2
	for column = 0, columns - 1 do
		local cr = 3 * column / columns - 2.1
		local zr, zi, steps = 0, 0, 0
		while steps < 400 and zr * zr + zi * zi <= 4 do
			zr, zi = zr * zr - zi * zi + cr, 2 * zr * zi + ci
			steps = steps + 1
		end
		total = total + steps
	end
end
print(total)
