require("expect").transcript [======[
=#setmetatable({}, {__len = function(a, b) return rawequal(a, b) end})
=#setmetatable({1}, {__len = function() return "a", "b" end}), #setmetatable({1}, {})
=rawlen(setmetatable({1}, {__len = error})), rawlen("abc")
=rawlen(1)
local mt, t, n = {}, {1, 2}, 0 setmetatable(t, mt)
  for i = 1, 900 do n = n + #t if i == 600 then mt.__len = function() return 5 end end end return n
local n, plain, odd = 0, {1}, setmetatable({}, {__len = function() return 3 end})
  for i = 1, 900 do n = n + #(i % 100 == 0 and odd or plain) end return n
local t = setmetatable({}, {__len = function() return coroutine.yield(1) end})
  local f = coroutine.wrap(function() return #t end) return f(), f(9)
=pairs(setmetatable({}, {__pairs = function(...) return select("#", ...), 2, 3, 4 end}))
=ipairs(setmetatable({}, {__ipairs = function() return 1 end}))
local mt, t, n = {}, {1, 2}, 0 setmetatable(t, mt) for i = 1, 900 do
  for _, v in pairs(t) do n = n + v end for _, v in ipairs(t) do n = n + v end
  if i == 500 then mt.__pairs = function() return next, {10} end end
  if i == 700 then mt.__ipairs = function() return ipairs{100} end end end return n
for _, v in ipairs(setmetatable({}, {__index = {1}})) do return v end
=ipairs{}({}, 0)
=pairs()
=ipairs(nil)
local t = setmetatable({}, {__lt = function(a, b) return type(a) == "table" end}) return t < 1, 1 < t, t <= "x", {} > t
local a, b = setmetatable({}, {__le = function() return 1 end}), setmetatable({}, {__le = function() end}) return a <= b, b <= a
=1 < "2"
={} < {}
=nil >= 1
local a, b = setmetatable({}, {__eq = function() return true end}), setmetatable({}, {__eq = function() return true end})
  return a == b, a == setmetatable({}, getmetatable(a))
local log = {} local mt = {__gc = function(t) log[#log + 1] = t[1] end}
  ;(function() for i = 1, 3 do setmetatable({i}, mt) end end)() collectgarbage() return table.concat(log)
local n, mt = 0, {} ;(function() setmetatable({}, mt) end)() mt.__gc = function() n = 1 end collectgarbage() return n
local n, plain = 0, {} local mt = {__gc = function() n = n + 1 end}
  ;(function() for i = 1, 900 do setmetatable({}, i > 600 and mt or plain) end end)() collectgarbage() return n
;(function() setmetatable({}, {__gc = function() error("late", 0) end}) end)() return pcall(collectgarbage)
;(function() setmetatable({}, {__gc = true}) end)() return collectgarbage()
local weak = setmetatable({}, {__mode = "k"}) ;(function() local k = {} weak[k] = {k} end)() collectgarbage() return next(weak)
local weak, first = setmetatable({}, {__mode = "k"}), {}
  ;(function() local k = first for i = 1, 50 do weak[k] = {} k = weak[k] end end)()
  collectgarbage() local n = 0 for _ in pairs(weak) do n = n + 1 end return n, first
=tostring(setmetatable({}, {__tostring = function() return "a", "b" end}))
=tostring(setmetatable({}, {__tostring = function() return 12 end}))
=tostring(setmetatable({}, {__tostring = function() end}))
]======]
