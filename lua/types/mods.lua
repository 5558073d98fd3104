---@meta mods

---What a mod has when the game loads it from a folder of mods. Values that cross between mods are copied.
local mods = {}

---Has a function called for each event of this name, from the game or from any mod.
---@param event string
---@param handler fun(...: any)
function mods.on(event, handler) end

---Calls every mod's handlers for an event, now, in load order.
---A handler that fails is reported, and raises no error here.
---@param event string
---@param ... any
function mods.emit(event, ...) end

---A copy of what another mod's main file returned, whose functions run in that mod.
---@param name string One of the `depends` or `optional` in this mod's `mod.lua`.
---@return any exports Nil for an optional mod that is not loaded.
function mods.import(name) end

---The contents of one of this mod's own files.
---@param path string From the mod's folder, such as `"data/level.txt"`.
---@return string|nil contents
---@return string|nil problem
function mods.read(path) end

---What a `mod.lua` returns.
---@class mods.Manifest
---@field name? string The name of the folder or zip, by default.
---@field version? string|number
---@field depends? string[] Mods that must load first.
---@field optional? string[] Mods that load first if they are there.

return mods
