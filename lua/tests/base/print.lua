print()
print(nil, true, 1.5, "text", setmetatable({}, { __tostring = function() return "custom" end }))
print(pcall(print, setmetatable({}, { __tostring = function() return {} end })))
local original = tostring
tostring = function(value) return "<" .. original(value) .. ">" end
print(1, "two")
