-- Evaluates an expression, and gives its results or its error as text.
local expression = ...
-- LuaJIT decodes 64-bit integers only once ffi is loaded.
local decode = jit and require "ffi" and require("string.buffer").decode
local env = setmetatable({ decode = decode }, { __index = _G })

function env.show(...)
  local parts = {}
  for i = 1, select("#", ...) do
    local value = select(i, ...)
    if type(value) == "table" then
      local entries = {}
      for key, item in pairs(value) do entries[#entries + 1] = env.show(key, item) end
      table.sort(entries)
      parts[i] = "{" .. table.concat(entries, "; ") .. "}"
    elseif value ~= value then
      parts[i] = "nan"
    else
      parts[i] = type(value) == "number" and ("%a"):format(value) or ("%q"):format(tostring(value))
    end
  end
  return table.concat(parts, " ")
end

function env.each(iterator)
  local found = {}
  repeat
    local step = { pcall(iterator) }
    found[#found + 1] = step
  until not (step[1] and step[2])
  return found
end

function env.after(items, change, ...)
  return items, pcall(change, items, ...)
end

return env.show(pcall(assert(load("return { " .. expression .. " }", "=call", "t", env))))
