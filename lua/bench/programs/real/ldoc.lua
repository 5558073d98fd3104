-- LDoc, a documentation generator, on Penlight's sources. Each round runs its command on a share of the modules.
local support = require("support")

local command = assert(loadfile(support.debian .. "/usr/bin/ldoc"))
local paths, sources = support.files("^usr/share/lua/5.1/pl/.*%.lua$"), {}
for i, path in ipairs(paths) do
	paths[i] = path:match("/pl/.*")
	sources[paths[i]] = support.read(support.debian .. "/" .. path)
end

local lfs = require("standins.lfs")
package.loaded.lfs, _G.lfs = lfs, lfs
_G.print = support.ignore

return function(round)
	lfs.files = {["/config.ld"] = "file = {'" .. table.concat(support.deal(paths, round), "', '") .. "'}"}
	for path, source in pairs(sources) do lfs.files[path] = source end
	_G.io.stderr = io.open("/warnings", "w")
	_G.arg = {[0] = "/ldoc", "--all", "--ignore", "--testing", "--dir", "/out", "--config", "/config.ld", "."}
	local searchPath = package.path
	command()
	package.path = searchPath -- LDoc adds to it each time.

	local pages = {}
	for path in pairs(lfs.files) do
		if path:find("^/out/") then pages[#pages + 1] = path end
	end
	table.sort(pages)
	local sum = 0
	for _, path in ipairs(pages) do sum = support.addText(sum, lfs.files[path]) end
	return sum
end
