---@meta mathsies

---@class mathsies
---@field detmath mathsies.detmath
---@field vec2 mathsies.vec2
---@field vec3 mathsies.vec3
---@field quat mathsies.quat
---@field mat4 mathsies.mat4
local mathsies = {}

return mathsies
