-- Runs a program a little at a time, so that a test can take snapshots part way, and can spoil everything in between.
local program, compilesSpoiler = ...
local running, yield, resume, status = coroutine.running, coroutine.yield, coroutine.resume, coroutine.status
local isyieldable, type, next, rawset, pcall = coroutine.isyieldable, type, next, rawset, pcall
local main, outcome, carried = coroutine.create(program), nil, nil
local api = {}

-- Gives way to the host, unless the program is in a coroutine of its own.
function breathe()
  if running() == main and isyieldable() then yield() end
end

function api.step()
  if outcome then return false end
  local ok, value = resume(main, carried)
  carried = value
  if status(main) == "dead" then outcome = tostring(ok) .. " " .. tostring(value) end
  return outcome == nil
end

-- The last three would show a fault in the generator, the addresses and the count of memory.
function api.outcome()
  return outcome .. "\n" .. math.random() .. " " .. tostring({}) .. " " .. collectgarbage("count")
end

-- Changes a share of all that can be reached, in many ways.
function api.spoil(seed)
  local seen, queue, random = {}, {_G, main}, math.random
  local getupvalue, setupvalue, getlocal, setlocal = debug.getupvalue, debug.setupvalue, debug.getlocal, debug.setlocal
  local setmetatable, tostring, remove = debug.setmetatable, tostring, table.remove
  math.randomseed(seed)
  local function visit(value)
    local kind = type(value)
    if (kind == "table" or kind == "function" or kind == "thread" or kind == "cdata") and not seen[value] then
      seen[value], queue[#queue + 1] = true, value
    end
  end
  local at = 0
  while at < #queue and at < 300 do
    at = at + 1
    local value, choice = queue[at], random(16)
    local kind = type(value)
    if kind == "table" then
      local last
      for key, item in next, value do visit(key) visit(item) last = key end
      if choice == 1 then rawset(value, "k" .. random(5), seed)
      elseif choice == 2 and last then rawset(value, last, nil)
      elseif choice == 3 and last then rawset(value, last, seed)
      elseif choice == 4 then rawset(value, #value + random(3), {})
      elseif choice == 5 then remove(value, 1)
      elseif choice == 6 and value ~= _G then setmetatable(value, {})
      elseif choice == 7 then tostring(queue) end
    elseif kind == "function" and value ~= api.spoil then
      for index = 1, 8 do
        local name, item = getupvalue(value, index)
        visit(item)
        if name and seed % 4 == 0 and choice < 4 and type(item) == "number" then setupvalue(value, index, seed) end
      end
    elseif kind == "thread" and status(value) == "suspended" then
      for index = 1, 12 do
        local ok, name, item = pcall(getlocal, value, 1 + choice % 3, index)
        visit(item)
        if ok and name and seed % 4 == 0 and type(item) == "string" then setlocal(value, 1 + choice % 3, index, "?") end
      end
    elseif kind == "cdata" then
      pcall(function() value.x = seed end)
    end
  end
end

if not compilesSpoiler then jit.off(api.spoil, true) end

return api
