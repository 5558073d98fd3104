local expect = require "expect"

local weak = setmetatable({ (ipairs({})) }, { __mode = "v" })
collectgarbage()
expect.equal(weak[1], (ipairs({})))
