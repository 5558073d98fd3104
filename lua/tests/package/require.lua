local expect = require "expect"

expect.transcript [==[
package.preload.m = function(...) return {select("#", ...), ...} end
  return require("m")[1], require("m")[2], require("m") == package.loaded.m
package.preload.none = function() end return require("none"), package.loaded.none
package.preload.own = function(name) package.loaded[name] = "stored" end return require("own")
package.preload.both = function(name) package.loaded[name] = "stored" return "returned", 2 end return require("both")
local n = 0 package.preload.no = function() n = n + 1 return false end return require("no"), require("no"), n
package.preload.loop = function() local m = require("loop") end require("loop")
package.preload.bad = function() error("broken", 0) end require("bad")
require("bad")
local loaded = package.loaded package.loaded = {}
  local same = require("string") == string package.loaded = loaded return same
package.path, package.cpath = "/none/?.lua;/none/?/init.lua", "/none/?.so" require("a.b")
require("plain")
table.insert(package.loaders, function(name) return "\n\tnot in the archive" end) require("plain")
table.insert(package.loaders, 1, function(name) if name == "made" then return string.upper end end)
  return require("made"), #package.loaders
package.path = nil require("plain")
package.preload = nil require("plain")
package.loaders = nil require("plain")
require()
]==]
