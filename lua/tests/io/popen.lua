local expect = require "expect"
local scratch = require "scratch"

local reader = io.popen("echo one; echo two; exit 3")
expect.results(reader:read("*l", "*a"))("one", "two\n")
expect.results(reader:seek("set"))(nil, "Illegal seek", 29)
expect.results(reader:close())(true)
expect.equal(io.popen("printf %s 'é\255 \"$HOME\" \\n'"):read("*a"), 'é\255 "$HOME" \\n')
expect.results(io.popen("true", "rw"))(nil, "true: Invalid argument", 22)

scratch.named("", function(name)
  local writer = io.popen("tr a-z A-Z > " .. name, "w")
  writer:write("shout")
  writer:close()
  expect.equal(scratch.content(name), "SHOUT")
end)
