-- markdown.lua, on Minetest's modding reference. Each round turns a share of its sections into HTML.
local support = require("support")
local markdown = require("markdown")
markdown = type(markdown) == "function" and markdown or _G.markdown

local reference, sections, start = support.read(support.share .. "/doc/minetest/lua_api.txt"), {}, 1
for heading in reference:gmatch("\n\n()[^\n]+\n[=-][=-][=-]+\n") do
	sections[#sections + 1], start = reference:sub(start, heading - 1), heading
end
sections[#sections + 1] = reference:sub(start)

return function(round)
	local sum = 0
	for _, section in ipairs(support.deal(sections, round)) do sum = support.addText(sum, markdown(section)) end
	return sum
end
