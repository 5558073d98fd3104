local expect = require "expect"

local meta = {}
for _, name in ipairs({ "add", "sub", "mul", "div", "mod", "pow", "concat" }) do
  meta["__" .. name] = function(a, b) return name .. " " .. type(a) .. " " .. type(b), "dropped" end
end
local o = setmetatable({}, meta)
for name, operator in pairs({ add = "+", sub = "-", mul = "*", div = "/", mod = "%", pow = "^", concat = ".." }) do
  local template = "local o = ... return o @ 1, 1 @ o, o @ o, '1' @ o, {} @ o, o @ nil"
  local apply = loadstring(template:gsub("@", { ["@"] = operator }))
  expect.results(apply(o))(name .. " table number", name .. " number table", name .. " table table",
    name .. " string table", name .. " table table", name .. " table nil")
end
local left = setmetatable({}, { __add = function() return "left" end })
expect.results(left + o, o + left)("left", "add table table")
