local expect = require "expect"
local scratch = require "scratch"

scratch.named("1 2\nb\n\nlast", function(name)
  local function collect(...)
    local seen = {}
    for a, b in ... do seen[#seen + 1] = b and a .. "|" .. b or a end
    return seen
  end
  expect.same(collect(io.lines(name)), { "1 2", "b", "", "last" })
  expect.same(collect(io.lines(name, "*L")), { "1 2\n", "b\n", "\n", "last" })
  expect.same(collect(io.lines(name, 4, 2)), { "1 2\n|b\n", "\nlas|t" })
  expect.same(collect(io.lines(name, "*n")), { 1, 2 })

  local step = io.lines(name)
  collect(step)
  expect.error("attempt to use a closed file", step)

  local file = io.open(name)
  file:read()
  expect.same(collect(file:lines()), { "b", "", "last" })
  expect.equal(io.type(file), "file")
  file:close()
  expect.error("Bad file descriptor", io.open(name, "a"):lines())
end)
