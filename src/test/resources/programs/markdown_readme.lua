local markdown = require "markdown"

local file = assert(io.open((...)))
print(markdown(file:read("*a")))
file:close()
