-- What every generated program starts with. Nothing here may depend on addresses or on the order of pairs.
local type, select, pairs, format, concat, sort = type, select, pairs, string.format, table.concat, table.sort
local log, lines = {}, 0
fuel, gn, gs, ga = 600, 3, "g", nil
math.randomseed(1)

local function show(v, deep)
  local kind = type(v)
  if kind == "number" then return format("%.17g", v) end
  if kind == "string" then return format("%q", v) end
  if kind == "nil" or kind == "boolean" then return v == nil and "nil" or v and "true" or "false" end
  if kind ~= "table" or not deep then return kind end
  local fields = {}
  for key, value in pairs(v) do fields[#fields + 1] = show(key) .. "=" .. show(value) end
  sort(fields)
  return "{" .. concat(fields, " ") .. "}"
end

function out(...)
  if lines < 1000 then
    local row = {...}
    for i = 1, select("#", ...) do row[i] = show(row[i], true) end
    lines = lines + 1
    log[lines] = concat(row, " ")
  end
end

-- For results that may differ from LuaJIT's in the last bit, but not between our tiers.
function rough(x)
  lines = lines + 1
  log[lines] = "~" .. show(x)
end

function report() return concat(log, "\n") end
function cut(s) return type(s) == "string" and #s > 24 and s:sub(-24) or s end
function number(x) return type(x) == "number" and x or 1 end
function id(...) return ... end

function filled(...)
  local list = {}
  for i = 1, select("#", ...) do list[i] = (select(i, ...)) end
  return list
end

function gapped(list)
  for i = 1, table.maxn(list) do
    if list[i] == nil then return true end
  end
end

-- LuaJIT takes a loop's direction from the sign of a NaN, which depends on the processor.
function step(x) return x ~= x and 1 or x end

function pause(x)
  if coroutine.running() then return (coroutine.yield(x)) end
  return x
end

-- Like pcall, but in a coroutine, to which each yield returns its own value.
function drive(f, ...)
  local co = coroutine.create(f)
  local function resumed(ok, ...)
    if coroutine.status(co) == "dead" then return ok, ... end
    return resumed(coroutine.resume(co, ...))
  end
  return resumed(coroutine.resume(co, ...))
end

Point = {}
Point.__index = Point
function Point:get() return self.x end
function Point:add(d) self.x = self.x + d return self end
Heir = setmetatable({}, Point)
Heir.__index = Heir
function Heir:get() return -Point.get(self) end

-- Programs replace these metamethods as they go.
Meta = {}
for _, event in ipairs({"add", "sub", "mul", "div", "mod", "pow", "unm", "call", "concat", "lt"}) do
  Meta["__" .. event] = function(a, b) return pause(#event + #type(a) / #type(b)) end
end

local mathsies = require("mathsies")
detmath, vec2, vec3, quat, mat4 = mathsies.detmath, mathsies.vec2, mathsies.vec3, mathsies.quat, mathsies.mat4
