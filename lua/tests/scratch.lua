-- Temporary files for the conformance scripts.
local scratch = {}

--- Calls `action` with the name of a temporary file holding `content`, removes the file, and returns the results.
---@param content string
---@param action fun(name: string): ...
---@return any ...
function scratch.named(content, action)
  local name = os.tmpname()
  local file = assert(io.open(name, "wb"))
  file:write(content)
  file:close()
  return (function(ok, ...)
    os.remove(name)
    if not ok then error((...), 0) end
    return ...
  end)(pcall(action, name))
end

--- An unnamed file holding `content`, open for update at its start.
---@param content string
---@return file*
function scratch.file(content)
  local file = assert(io.tmpfile())
  file:write(content)
  file:seek("set")
  return file
end

---@param name string
---@return string
function scratch.content(name)
  local file = assert(io.open(name, "rb"))
  local content = file:read("*a")
  file:close()
  return content
end

return scratch
