---@meta mathsies.save

local save = {}

---Lets a table, usually a metatable, be saved: by this name, and not by its contents.
---@generic T: table
---@param name string
---@param table T
---@return T
function save.register(name, table) end

---Has a function bring an older `state` up to date, after each restore and each reload that keeps the state.
---@param migrate fun(restored: any, replaced: any) Gets the new value of `state`, and what `state` held just before.
function save.onRestore(migrate) end

return save
