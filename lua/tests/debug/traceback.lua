local function own_lines(text)
  local kept = {}
  for line in text:gmatch("[^\n]+") do
    kept[#kept + 1] = line
    if line:find("main chunk") then break end
  end
  return table.concat(kept, "\n")
end
local object = {}
function object:method() return (debug.traceback("message")) end
function object.field() return (object:method()) end
function global() return (object.field()) end
local function named() return (global()) end
print(own_lines((function() return (named()) end)()))
print(own_lines(debug.traceback()))
print(own_lines(select(2, xpcall(function() error("raised") end, debug.traceback))))
print(own_lines(select(2, xpcall(function() return object.a.b end, debug.traceback))))
print(own_lines((function() return (debug.traceback("level two", 2)) end)()))
print(debug.traceback(object) == object, debug.traceback(nil), own_lines(debug.traceback(12)))

local co = coroutine.create(function() coroutine.yield() error("late") end)
print(debug.traceback(co))
coroutine.resume(co)
print(debug.traceback(co, "suspended"))
coroutine.resume(co)
print(debug.traceback(co, "dead", 1))
