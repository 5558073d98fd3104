local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(name)
  expect.results(io.input(), io.output())(io.stdin, io.stdout)
  expect.equal(io.output(name), io.output())
  io.write("one\n", 2, "\nthree")
  expect.equal(io.close(), true)
  expect.error("standard file is closed", io.write, "x")
  io.output(io.stdout)

  io.input(name)
  expect.results(io.read("*l", "*n", "*l"))("one", 2, "")
  for line in io.lines() do expect.equal(line, "three") end
  expect.equal(io.read(), nil)
  io.input():close()
  expect.error("standard file is closed", io.read)
end)
