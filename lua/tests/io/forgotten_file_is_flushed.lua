local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(name)
  local function forget() io.open(name, "w"):write("kept") end
  forget()
  collectgarbage()
  collectgarbage()
  expect.equal(scratch.content(name), "kept")
end)
