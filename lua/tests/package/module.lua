local expect = require "expect"

expect.transcript [==[
local G = _G module("shapes.round") area = 1
  return _NAME, _PACKAGE, _M == G.shapes.round, G.package.loaded[_NAME].area, print
module("open", package.seeall) return type(print), _PACKAGE, rawget(_M, "print")
local seen module("options", function(m) seen = m._NAME end) return seen
package.preload.old = loadstring("module(...) function f() return 1 end")
  return require("old").f(), old == require("old")
existing = {kept = true} module("existing") return kept
taken = 1 module("taken.sub")
=pcall(module, "indirect")
local m = {} local t = setmetatable({}, m) package.seeall(t) return getmetatable(t) == m, m.__index == _G
package.seeall(1)
]==]
