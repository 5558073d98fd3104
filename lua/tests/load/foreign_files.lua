-- Not on LuaJIT: it gives no hint for these.
local expect = require "expect"
local scratch = require "scratch"

expect.match(select(2, loadstring("\27LJ\2\0\0", "=game.lua")), "^game.lua: .*LuaJIT.*bytecode")
expect.match(select(2, loadstring("\27LuaQ\0\1\4", "=game.lua")), "^game.lua: .*bytecode")
for _, wide in ipairs({ "\255\254" .. ("return 1"):gsub(".", "%0\0"), "\254\255" .. ("return 1"):gsub(".", "\0%0") }) do
  local chunk, message = scratch.named(wide, loadfile)
  if chunk then expect.equal(chunk(), 1) else expect.match(message, "UTF%-16") end
end
