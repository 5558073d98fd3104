local expect = require "expect"
local scratch = require "scratch"

scratch.named("one\n", function(name)
  local reader, writer = io.open(name), io.open(name, "a")
  expect.results(reader:read(), reader:read())("one", nil)
  writer:write("two\n")
  writer:close()
  expect.equal(reader:read(), "two")
  reader:close()
end)
