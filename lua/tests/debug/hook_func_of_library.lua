-- A profiler keys its counts by the function, however that function came to be called.
local expect = require "expect"

jit.off() -- LuaJIT's compiled code ignores hooks.
local function called_by(action)
  local seen = {}
  debug.sethook(function()
    local info = debug.getinfo(2, "fS")
    if info.what == "C" and info.func ~= debug.sethook then seen[#seen + 1] = info.func end
  end, "c")
  action()
  debug.sethook()
  return seen
end

local object = setmetatable({}, { __index = rawequal, __call = type })
local co = coroutine.create(math.abs)
local step = ipairs({})
expect.same(called_by(function() math.floor(1.5) end), { math.floor })
expect.same(called_by(function() return math.floor(1.5) end), { math.floor })
expect.same(called_by(function() pcall(math.abs, 1) end), { pcall, math.abs })
expect.same(called_by(function() xpcall(error, debug.traceback) end), { xpcall, error, debug.traceback })
expect.same(called_by(function() return object.field, object() end), { rawequal, type })
expect.same(called_by(function() string.gsub("a", ".", string.upper) end), { string.gsub, string.upper })
expect.same(called_by(function() coroutine.resume(co, 1) end), { coroutine.resume, math.abs })
expect.same(called_by(function() for _ in ipairs({ 1 }) do end end), { ipairs, step, step })
expect.same(called_by(function() for _ in pairs({ 1 }) do end end), { pairs })
