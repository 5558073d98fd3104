-- Runs a program of the speed benchmark in a sandbox. An open file cannot be stored in a snapshot, so here a file is a
-- string and a position, and the host's `readFile` supplies the string.
local name, rounds = ...

local function open(path)
  local text = readFile(path)
  if not text then return nil, path .. ": No such file or directory" end
  return {
    read = function(_, what) return what == "*a" and text or text:sub(1, what) end,
    close = function() return true end,
  }
end

io = {open = open, lines = function(path) return assert(readFile(path)):gmatch("[^\n]+") end}
function io.type(value) return type(value) == "table" and value.close and "file" or nil end
function os.getenv(variable) return variable == "HOME" and "/" or nil end

function loadfile(path)
  local text = readFile(path)
  if not text then return nil, "cannot open " .. path end
  return loadstring((text:gsub("^#![^\n]*", "")), "@" .. path)
end
function dofile(path) return assert(loadfile(path))() end

package.path = "bench/programs/?.lua;bench/?.lua"
function package.searchpath(module, templates)
  for template in templates:gmatch("[^;]+") do
    local path = template:gsub("%?", (module:gsub("%.", "/")))
    if readFile(path) then return path end
  end
end
table.insert(package.loaders, 2, function(module)
  local path = package.searchpath(module, package.path)
  return path and assert(loadfile(path))
end)

-- The programs never yield to the host, so some functions that they all call do it for them, wherever they then are.
local calls = 0
for _, place in ipairs({{_G, "ipairs"}, {_G, "pairs"}, {_G, "setmetatable"}, {string, "gsub"}, {math, "floor"}}) do
  local original = place[1][place[2]]
  place[1][place[2]] = function(...)
    calls = calls + 1
    if calls % 199 == 0 then breathe() end
    return original(...)
  end
end

local support = require("support")
support.locate("prepared")
local program = package.searchpath("real." .. name, package.path) and require("real." .. name)
  or require("mods.play")(name)
local sums = {}
for round = 1, rounds do
  sums[round] = string.format("%.17g", program(round))
  breathe()
end
return table.concat(sums, " ")
