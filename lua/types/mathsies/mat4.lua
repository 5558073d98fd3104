---@meta mathsies.mat4

---@class (exact) mat4
---@field _00 number
---@field _01 number
---@field _02 number
---@field _03 number
---@field _10 number
---@field _11 number
---@field _12 number
---@field _13 number
---@field _20 number
---@field _21 number
---@field _22 number
---@field _23 number
---@field _30 number
---@field _31 number
---@field _32 number
---@field _33 number
---@operator mul(mat4|number): mat4
---@operator mul(vec3): vec3

---@class mathsies.mat4
---@overload fun(...: number): mat4
local mat4 = {}

---The identity, one number for the diagonal, or all sixteen row by row.
---@param ... number
---@return mat4
---@nodiscard
function mat4.new(...) end

---A copy.
---@param value mat4
---@return mat4
---@nodiscard
function mat4.clone(value) end

---The fields, in order.
---@param value mat4
---@return number _00
---@return number _01
---@return number _02
---@return number _03
---@return number _10
---@return number _11
---@return number _12
---@return number _13
---@return number _20
---@return number _21
---@return number _22
---@return number _23
---@return number _30
---@return number _31
---@return number _32
---@return number _33
---@nodiscard
function mat4.components(value) end

---A translation.
---@param offset vec3
---@return mat4
---@nodiscard
function mat4.translate(offset) end

---The rotation of a unit quaternion.
---@param rotation quat
---@return mat4
---@nodiscard
function mat4.rotate(rotation) end

---A scaling along the axes.
---@param factors vec3
---@return mat4
---@nodiscard
function mat4.scale(factors) end

---A model matrix: scales, then rotates, then translates.
---@param position vec3
---@param rotation quat
---@param scale? vec3|number
---@return mat4
---@nodiscard
function mat4.transform(position, rotation, scale) end

---A view matrix: undoes the `transform` of the same arguments.
---@param position vec3
---@param rotation quat
---@param scale? vec3|number
---@return mat4
---@nodiscard
function mat4.camera(position, rotation, scale) end

---Rows and columns exchanged.
---@param value mat4
---@return mat4
---@nodiscard
function mat4.transpose(value) end

---The inverse. Before version 13 it is the adjugate, not divided by the determinant.
---@param value mat4
---@return mat4
---@nodiscard
function mat4.inverse(value) end

---A projection that looks along +z. `fov` is vertical, in radians.
---@param aspect number
---@param fov number
---@param far number
---@param near number
---@return mat4
---@nodiscard
function mat4.perspectiveLeftHanded(aspect, fov, far, near) end

---`perspectiveLeftHanded` with detmath's trigonometry.
---@param aspect number
---@param fov number
---@param far number
---@param near number
---@return mat4
---@nodiscard
function mat4.detPerspectiveLeftHanded(aspect, fov, far, near) end

---A projection that looks along -z. `fov` is vertical, in radians.
---@param aspect number
---@param fov number
---@param far number
---@param near number
---@return mat4
---@nodiscard
function mat4.perspectiveRightHanded(aspect, fov, far, near) end

---`perspectiveRightHanded` with detmath's trigonometry.
---@param aspect number
---@param fov number
---@param far number
---@param near number
---@return mat4
---@nodiscard
function mat4.detPerspectiveRightHanded(aspect, fov, far, near) end

return mat4
