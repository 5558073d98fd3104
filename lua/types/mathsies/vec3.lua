---@meta mathsies.vec3

---@class (exact) vec3
---@field x number
---@field y number
---@field z number
---@operator add(vec3|number): vec3
---@operator sub(vec3|number): vec3
---@operator mul(vec3|number): vec3
---@operator div(vec3|number): vec3
---@operator mod(vec3|number): vec3
---@operator unm: vec3
---@operator len: number

---@class mathsies.vec3
---@overload fun(x?: number, y?: number, z?: number): vec3
local vec3 = {}

---A missing x is 0, and each later missing field repeats the one before.
---@param x? number
---@param y? number
---@param z? number
---@return vec3
---@nodiscard
function vec3.new(x, y, z) end

---A copy.
---@param value vec3
---@return vec3
---@nodiscard
function vec3.clone(value) end

---The fields, in order.
---@param value vec3
---@return number x
---@return number y
---@return number z
---@nodiscard
function vec3.components(value) end

---The dot product.
---@param a vec3
---@param b vec3
---@return number
---@nodiscard
function vec3.dot(a, b) end

---The same as `#value`.
---@param value vec3
---@return number
---@nodiscard
function vec3.length(value) end

---Scaled to length 1. Zero gives NaNs.
---@param value vec3
---@return vec3
---@nodiscard
function vec3.normalise(value) end

---The same as `normalise`.
---@param value vec3
---@return vec3
---@nodiscard
function vec3.normalize(value) end

---The square of the length.
---@param value vec3
---@return number
---@nodiscard
function vec3.length2(value) end

---The length of `b - a`.
---@param a vec3
---@param b vec3
---@return number
---@nodiscard
function vec3.distance(a, b) end

---The square of the distance.
---@param a vec3
---@param b vec3
---@return number
---@nodiscard
function vec3.distance2(a, b) end

---The direction after a bounce off a surface with this unit normal.
---@param incident vec3
---@param normal vec3
---@return vec3
---@nodiscard
function vec3.reflect(incident, normal) end

---The direction after bending by `eta`, the ratio of refractive indices. Zero on total reflection.
---@param incident vec3
---@param normal vec3
---@param eta number
---@return vec3
---@nodiscard
function vec3.refract(incident, normal, eta) end

---The cross product.
---@param a vec3
---@param b vec3
---@return vec3
---@nodiscard
function vec3.cross(a, b) end

---Turned by a unit quaternion.
---@param value vec3
---@param rotation quat
---@return vec3
---@nodiscard
function vec3.rotate(value, rotation) end

---The unit vector at `theta` from +y, turned about y by `phi` from +z towards +x.
---@param theta number
---@param phi number
---@return vec3
---@nodiscard
function vec3.fromAngles(theta, phi) end

---`fromAngles` with detmath's trigonometry.
---@param theta number
---@param phi number
---@return vec3
---@nodiscard
function vec3.detFromAngles(theta, phi) end

return vec3
