-- A matrix kernel: products of square matrices held as tables of rows.
local rounds = tonumber(arg[1]) or 130
local size = 200

local function build(entry)
	local rows = {}
	for i = 1, size do
		local row = {}
		for j = 1, size do row[j] = entry(i, j) end
		rows[i] = row
	end
	return rows
end

local function multiply(a, b)
	local product = {}
	for i = 1, size do
		local left, row = a[i], {}
		for j = 1, size do
			local sum = 0
			for k = 1, size do sum = sum + left[k] * b[k][j] end
			row[j] = sum
		end
		product[i] = row
	end
	return product
end

local mix = build(function(i, j) return ((i * 7 + j * 13) % 10 + 0.5) / (5 * size) end)
local state = build(function(i, j) return (i + j * j) / size end)
for _ = 1, rounds do state = multiply(state, mix) end

local trace = 0
for i = 1, size do trace = trace + state[i][i] end
print(("%.17g"):format(trace))
