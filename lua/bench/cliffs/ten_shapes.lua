-- One call site and one field read that meet ten classes, each with its own layout.
local rounds = tonumber(arg[1]) or 100

local kinds = {
	{"radius", function(self) return 3 * self.radius * self.radius end},
	{"side", function(self) return self.side * self.side end},
	{"base", function(self) return self.base * self.weight end},
	{"length", function(self) return self.length + 2 end},
	{"span", function(self) return self.span * 4 - 1 end},
	{"edge", function(self) return 6 * self.edge * self.edge end},
	{"arc", function(self) return self.arc % 7 end},
	{"depth", function(self) return self.depth + self.weight end},
	{"width", function(self) return self.width * 2 + 3 end},
	{"rim", function(self) return self.rim * self.rim - self.rim end},
}
local classes = {}
for k, kind in ipairs(kinds) do classes[k] = {__index = {area = kind[2]}} end

local shapes = {}
for i = 1, 1000 do
	local k = i * 7 % #kinds + 1
	local shape = {}
	for padding = 1, k do shape["tag" .. padding] = true end
	shape[kinds[k][1]], shape.weight = i % 13 + 1, i % 5
	shapes[i] = setmetatable(shape, classes[k])
end

local sum = 0
for _ = 1, rounds * 300 do
	for i = 1, #shapes do
		local shape = shapes[i]
		sum = sum + shape:area() + shape.weight
	end
	sum = sum % 1000003
end
print(sum)
