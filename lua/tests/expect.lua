-- Assertions for the conformance scripts. Each failure points at the caller's line.
local expect = {}

---@param value any
---@return string
local function show(value)
  if type(value) == "string" then return string.format("%q", value) end
  if type(value) == "number" then return string.format("%.17g", value) end
  return tostring(value)
end

--- Raw equality, except that NaN equals NaN and -0 differs from 0.
---@param a any
---@param b any
---@return boolean
local function identical(a, b)
  if type(a) ~= "number" or type(b) ~= "number" then return rawequal(a, b) end
  if a ~= a then return b ~= b end
  return a == b and 1 / a == 1 / b
end

---@param actual any
---@param wanted any
---@param path string
---@return string? difference
local function difference(actual, wanted, path)
  if type(actual) ~= "table" or type(wanted) ~= "table" or rawequal(actual, wanted) then
    if identical(actual, wanted) then return nil end
    return path .. ": expected " .. show(wanted) .. ", got " .. show(actual)
  end
  for _, keys in ipairs({ wanted, actual }) do
    for key in next, keys do
      local found = difference(rawget(actual, key), rawget(wanted, key), path .. "[" .. show(key) .. "]")
      if found then return found end
    end
  end
  return nil
end

---@param actual any
---@param wanted any
function expect.equal(actual, wanted)
  if not identical(actual, wanted) then error("expected " .. show(wanted) .. ", got " .. show(actual), 2) end
end

--- Compares tables by their contents, to any depth.
---@param actual any
---@param wanted any
function expect.same(actual, wanted)
  local found = difference(actual, wanted, "value")
  if found then error(found, 2) end
end

--- `expect.results(f())(1, nil)` checks every result of a call, and their number.
---@param ... any
---@return fun(...: any)
function expect.results(...)
  local actual = { count = select("#", ...), ... }
  return function(...)
    local found = difference(actual, { count = select("#", ...), ... }, "results")
    if found then error(found, 2) end
  end
end

---@param text any
---@param pattern string
function expect.match(text, pattern)
  if type(text) ~= "string" or not string.find(text, pattern) then
    error("expected a match for " .. show(pattern) .. ", got " .. show(text), 2)
  end
end

--- Checks that `action(...)` fails with exactly this message, after any "file:line: " in front.
---@param message string
---@param action function
---@param ... any
function expect.error(message, action, ...)
  local ok, raised = pcall(action, ...)
  if ok then error("expected the error " .. show(message) .. ", got none", 2) end
  if type(raised) ~= "string" or raised ~= message and string.gsub(raised, "^.-:%d+: ", "", 1) ~= message then
    error("expected the error " .. show(message) .. ", got " .. show(raised), 2)
  end
end

--- Checks that `action(...)` fails with a message that matches the pattern.
---@param pattern string
---@param action function
---@param ... any
function expect.error_match(pattern, action, ...)
  local ok, raised = pcall(action, ...)
  if ok or type(raised) ~= "string" or not string.find(raised, pattern) then
    error("expected an error matching " .. show(pattern) .. ", got " .. (ok and "none" or show(raised)), 2)
  end
end

---@param ok boolean
---@param ... any
---@return string
local function describe(ok, ...)
  local words = {}
  for i = 1, select("#", ...) do
    local value = select(i, ...)
    local kind = type(value)
    if kind == "string" then
      words[i] = ok and '"' .. value .. '"' or value
    else
      words[i] = (kind == "number" or kind == "boolean" or kind == "nil") and tostring(value) or "<" .. kind .. ">"
    end
  end
  local text = (ok and "--> " or "error: ") .. table.concat(words, ", ")
  return (string.gsub(text, "[%z\1-\31\127-\255]", function(byte) return "\\" .. string.byte(byte) end))
end

--- Runs each line as a chunk named "line", and prints it with its results or error, for a `.out` file to check.
--- A line that starts with "=" is a list of expressions. An indented line continues the one before.
---@param lines string
function expect.transcript(lines)
  for line in string.gmatch(string.gsub(lines, "\n +", " "), "[^\n]+") do
    -- Not a plain return: a tail call would hide the function's name from its error messages.
    local source = string.gsub(line, "^=(.*)", "return (function(...) return ... end)(%1)")
    local chunk, problem = loadstring(source, "=line")
    print(line .. "\n  " .. (chunk and describe(pcall(chunk)) or describe(false, problem)))
  end
end

return expect
