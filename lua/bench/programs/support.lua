-- What the programs share: their files, and checksums.
local support = {}

--- The number of rounds after which a program's work repeats. programs.py has the same number.
support.CYCLE = 20

local MODULUS = 2147483647

---@param path string
---@return string
function support.read(path)
	local file = assert(io.open(path, "rb"))
	local text = file:read("*a")
	file:close()
	return text
end

--- Says where `prepare` has put its files, and lets `require` find Debian's libraries there.
---@param folder string
function support.locate(folder)
	local prepared = io.open(folder .. "/packages.txt")
	if not prepared then error("run lua/bench/programs/prepare first", 0) end
	prepared:close()
	support.mods, support.debian = folder .. "/mods", folder .. "/debian"
	support.share = support.debian .. "/usr/share"
	support.search(support.share .. "/lua/5.1")
end

--- Has `require` look in a folder first.
---@param folder string
function support.search(folder)
	package.path = folder .. "/?.lua;" .. folder .. "/?/init.lua;" .. package.path
end

--- The files of Debian's packages whose paths match, in order. The paths are relative to `support.debian`.
---@param pattern string
---@return string[]
function support.files(pattern)
	local paths = {}
	for path in io.lines(support.debian .. "/files.txt") do
		if path:find(pattern) then paths[#paths + 1] = path end
	end
	return paths
end

--- The items that fall to one round, when all are dealt out over a cycle.
---@generic T
---@param items T[]
---@param round integer
---@return T[]
function support.deal(items, round)
	local hand = {}
	for i = round, #items, support.CYCLE do hand[#hand + 1] = items[i] end
	return hand
end

--- Adds a number to a checksum, to a hundredth: the last bits of a sine differ between engines.
---@param sum integer
---@param number number
---@return integer
function support.addNumber(sum, number)
	return (sum * 31 + math.floor(number * 100 + 0.37)) % MODULUS
end

---@param sum integer
---@param text string
---@return integer
function support.addText(sum, text)
	text = text .. "\0\0\0"
	for i = 1, #text - 3, 4 do
		local a, b, c, d = text:byte(i, i + 3)
		sum = (sum * 31 + a + b * 256 + c * 65536 + d * 16777216) % MODULUS
	end
	return sum
end

--- Stands in for a call whose effect is outside the program, such as playing a sound.
function support.ignore() end

--- The size of a PNG image, from its header.
---@param path string
---@return integer width
---@return integer height
function support.imageSize(path)
	local file = assert(io.open(path, "rb"))
	local header = file:read(24)
	file:close()
	return header:byte(19) * 256 + header:byte(20), header:byte(23) * 256 + header:byte(24)
end

return support
