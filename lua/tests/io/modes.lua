local expect = require "expect"
local scratch = require "scratch"

scratch.named("old", function(name)
  local function use(mode, action)
    local file = assert(io.open(name, mode))
    local got = { action(file) }
    file:close()
    return scratch.content(name), unpack(got, 1, 3)
  end
  expect.results(use("a", function(f) f:seek("set") f:write("er") end))("older", nil, nil, nil)
  expect.results(use("a+", function(f) f:write("!") f:seek("set") return f:read(3) end))("older!", "old", nil, nil)
  expect.results(use("r+b", function(f) f:write("O") end))("Older!", nil, nil, nil)
  expect.results(use("r", function(f) return f:write("x") end))("Older!", nil, "Bad file descriptor", 9)
  expect.results(use("w", function(f) return f:read() end))("", nil, "Bad file descriptor", 9)
  expect.results(use("w+", function(f) f:write("new") f:seek("set") return f:read() end))("new", "new", nil, nil)
  expect.results(io.open(name, "z"))(nil, name .. ": Invalid argument", 22)
  expect.results(io.open(name, "wx"))(nil, name .. ": File exists", 17)
  expect.results(io.open(name .. "/below"))(nil, name .. "/below: Not a directory", 20)
end)
