local expect = require "expect"
local scratch = require "scratch"

scratch.named("return 1, nil, x, ...", function(name)
  expect.results(dofile(name))(1, nil, nil)
  expect.results(loadfile(name, "t", { x = 3 })(4))(1, nil, 3, 4)
  expect.results(loadfile(name, "b"))(nil, "attempt to load chunk with wrong mode")
end)
scratch.named("\nx = = 1", function(name)
  expect.results(loadfile(name))(nil, name .. ":2: unexpected symbol near '='")
  expect.results(pcall(dofile, name))(false, name .. ":2: unexpected symbol near '='")
end)
expect.results(loadfile("/no/such.lua"))(nil, "cannot open /no/such.lua: No such file or directory")
expect.results(pcall(dofile, "/no/such.lua"))(false, "cannot open /no/such.lua: No such file or directory")
expect.results(loadfile("/"))(nil, "cannot read /: Is a directory")
