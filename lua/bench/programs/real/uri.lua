-- lua-uri, as a crawler would use it: each round parses, normalises, resolves, edits and compares addresses, some of
-- them malformed. Nothing is fetched. Held back: do not tune for this.
local support = require("support")
local rng = require("rng")
local URI = require("uri")

local PAGES = 300
local WORDS = {"mods", "Maps", "a%20b", "%7euser", "..", ".", "index.html", "v1.2", "caf%c3%a9", "x;y=1", "deep", "{}"}
local SITES = {
	"http://Example.COM:80", "https://user:secret@mods.example.org", "ftp://files.example.net:2121",
	"http://[2001:db8::7]", "HTTPS://192.0.2.16:443", "file://", "rtsp://media.example.com",
}
local OTHERS = {"urn:oid:1.3.6.1.", "urn:example:item-", "data:text/plain;charset=utf-8,level%20", "mailto:player"}

return function(round)
	local random, sum = rng(round * 7919), 0
	local function pick(list) return list[math.ceil(random() * #list)] end
	local function path()
		local words = {}
		for i = 1, math.ceil(random() * 5) do words[i] = pick(WORDS) end
		return table.concat(words, "/")
	end
	local function note(result, problem) sum = support.addText(sum, tostring(result or problem)) end

	for page = 1, PAGES do
		local base, problem = URI:new(pick(SITES) .. "/" .. path())
		note(base, problem)
		note(URI:new(pick(OTHERS) .. page))
		for link = 1, base and 6 or 0 do
			local target, why = URI:new(path() .. (link % 2 == 0 and "?page=" .. link or "#top"), base)
			note(target, why)
			if target then
				target:fragment(nil)
				note(URI.eq(target, base) and "the same page" or target:path())
				target:relativize(base)
				note(target)
			end
		end
	end
	return sum
end
