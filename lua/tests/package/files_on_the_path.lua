local expect = require "expect"
local scratch = require "scratch"

scratch.named("return { name = ..., source = debug.getinfo(1, 'S').source }", function(file)
  local root, name = file:match("^(/[^/]+)/(.*)$")
  package.path = "/none/?.lua;;" .. root .. "/?"
  expect.same(require(name), { name = name, source = "@" .. file })
end)
scratch.named("x = = 1", function(file)
  package.path = file
  expect.results(pcall(require, "broken"))(false,
    ("error loading module 'broken' from file '%s':\n\t%s:1: unexpected symbol near '='"):format(file, file))
end)
