---@meta mathsies.quat

---@class (exact) quat
---@field x number
---@field y number
---@field z number
---@field w number
---@operator add(quat): quat
---@operator mul(quat|number): quat
---@operator unm: quat
---@operator len: number

---@class mathsies.quat
---@overload fun(x?: number, y?: number, z?: number, w?: number): quat
local quat = {}

---The identity unless x, y and z are all given; then a missing w is 0.
---@param x? number
---@param y? number
---@param z? number
---@param w? number
---@return quat
---@nodiscard
function quat.new(x, y, z, w) end

---A copy.
---@param value quat
---@return quat
---@nodiscard
function quat.clone(value) end

---The fields, in order.
---@param value quat
---@return number x
---@return number y
---@return number z
---@return number w
---@nodiscard
function quat.components(value) end

---The dot product.
---@param a quat
---@param b quat
---@return number
---@nodiscard
function quat.dot(a, b) end

---The same as `#value`.
---@param value quat
---@return number
---@nodiscard
function quat.length(value) end

---Scaled to length 1. Zero gives NaNs.
---@param value quat
---@return quat
---@nodiscard
function quat.normalise(value) end

---The same as `normalise`.
---@param value quat
---@return quat
---@nodiscard
function quat.normalize(value) end

---The conjugate, which undoes a unit quaternion.
---@param value quat
---@return quat
---@nodiscard
function quat.inverse(value) end

---The rotation a fraction `t` of the way from `a` to `b`. It is the object `a` if the two are equal.
---@param a quat
---@param b quat
---@param t number
---@return quat
---@nodiscard
function quat.slerp(a, b, t) end

---`slerp` with detmath's trigonometry.
---@param a quat
---@param b quat
---@param t number
---@return quat
---@nodiscard
function quat.detSlerp(a, b, t) end

---The rotation about a vector by its length in radians.
---@param axis vec3
---@return quat
---@nodiscard
function quat.fromAxisAngle(axis) end

---`fromAxisAngle` with detmath's trigonometry.
---@param axis vec3
---@return quat
---@nodiscard
function quat.detFromAxisAngle(axis) end

return quat
