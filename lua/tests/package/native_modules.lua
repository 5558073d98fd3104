-- Not on LuaJIT: it loads them.
local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(file)
  package.cpath = file
  expect.error_match("module 'socket.core' from file .*native code is not available", require, "socket.core")
  local loader, message, stage = package.loadlib(file, "luaopen_socket")
  expect.results(loader, stage)(nil, "absent")
  expect.match(message, "native code is not available")
end)
