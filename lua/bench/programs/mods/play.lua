-- Makes a program of a generated mod. A cycle is one game, and a round is some frames of it.
local support = require("support")

local FRAMES = 20

---@param name string
---@return fun(round: integer): number
return function(name)
	local folder = support.mods .. "/" .. name
	if not package.searchpath("main", folder .. "/?.lua") then error("no program is called " .. name, 0) end
	support.search(folder)
	require("main")
	local mod = _G
	return function(round)
		if round == 1 then mod.start() end
		for _ = 1, FRAMES do mod.update(1 / 60) end
		return mod.checksum()
	end
end
