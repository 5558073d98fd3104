---@meta mathsies.save

local save = {}

---Lets a table, usually a metatable, be saved: by this name, and not by its contents.
---@generic T: table
---@param name string
---@param table T
---@return T
function save.register(name, table) end

return save
