local function inside(action)
  print((select(2, xpcall(action, debug.traceback)):gsub("\n[^\n]*'xpcall'.*", ""):gsub("0x%x+", "ADDRESS")))
end
local function fail() error("raised") end
inside(function() return (setmetatable({}, { __index = fail }).x) end)
inside(function() table.sort({ 1, 2 }, fail) end)
inside(function() ("x"):gsub("x", fail) end)
inside(function() for _ in fail do end end)
inside(function() return fail() end)
inside(function() ("x"):rep() end)
inside(function() undefined() end)
inside(function() assert(false, "asserted") end)
inside(function() loadstring("local a = 1\nerror('inner')")() end)
inside(function() package.preload.broken = fail require("broken") end)
