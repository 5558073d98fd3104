-- Not on LuaJIT: it has no utf8.
local expect = require "expect"

expect.equal(require("utf8").char(65), "A")
expect.results(rawget(_G, "utf8"), package.preload.utf8)(nil, nil)

-- A file on the path wins. This path has no question mark, so any name finds the one file.
local name = os.tmpname()
local file = assert(io.open(name, "w"))
file:write("return 'from the file'")
file:close()
package.loaded.utf8, package.path = nil, name
local found = require "utf8"
os.remove(name)
expect.equal(found, "from the file")
