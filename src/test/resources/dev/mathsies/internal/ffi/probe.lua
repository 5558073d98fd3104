-- Answers one question about C data with text that must be the same on every engine.
local ffi = require "ffi"
local question = ...

local function layout(name, declaration, values)
  ffi.cdef(declaration)
  local facts, value = { ffi.sizeof(name), ffi.alignof(name) }, ffi.new(name)
  for field in declaration:gmatch("f%d+") do
    local offset, first_bit, bits = ffi.offsetof(name, field)
    facts[#facts + 1] = ("%s@%s:%s:%s"):format(field, tostring(offset), tostring(first_bit), tostring(bits))
    -- LuaJIT cannot use a bit field that crosses its unit, and reads whole units even past the end of a struct.
    local usable = offset and (not bits or first_bit + bits <= 8 or not declaration:find("pack"))
    if usable and pcall(function() value[field] = values[#facts % #values + 1] end) then
      facts[#facts + 1] = tostring(value[field])
    end
  end
  facts[#facts + 1] = ffi.string(value, ffi.sizeof(name)):gsub(".", function(c) return ("%02x"):format(c:byte()) end)
  return table.concat(facts, " ")
end

local function constant(name, expression)
  ffi.cdef("enum { " .. name .. " = " .. expression .. " };")
  return ffi.C[name]
end

local ok, answer = pcall(assert(loadstring("local ffi, layout, constant = ... return " .. question)), ffi, layout, constant)
return ok and tostring(answer) or "error: " .. answer:gsub("^.-:%d+: ", "")
