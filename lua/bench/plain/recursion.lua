-- Calls and little else: Fibonacci, Takeuchi's function and Ackermann's.
local rounds = tonumber(arg[1]) or 60

local function fib(n)
	if n < 2 then return n end
	return fib(n - 1) + fib(n - 2)
end

local function tak(x, y, z)
	if y >= x then return z end
	return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end

local function ackermann(m, n)
	if m == 0 then return n + 1 end
	if n == 0 then return ackermann(m - 1, 1) end
	return ackermann(m - 1, ackermann(m, n - 1))
end

local sum = 0
for round = 1, rounds do
	sum = sum + fib(31 + round % 2) + tak(24, 16, 8) + ackermann(3, 7)
end
print(sum)
