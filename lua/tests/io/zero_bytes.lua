-- Not on LuaJIT: C ends a line or a name at the zero.
local expect = require "expect"
local scratch = require "scratch"

expect.results(scratch.file("a\0b\nc"):read("*l", "*l"))("a\0b", "c")
scratch.named("return 1", function(name)
  expect.results(io.open(name .. "\0.txt"))(nil, name .. "\0.txt: Invalid argument", 22)
  expect.equal(loadfile(name .. "\0.txt"), nil)
end)
