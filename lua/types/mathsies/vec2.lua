---@meta mathsies.vec2

---@class (exact) vec2
---@field x number
---@field y number
---@operator add(vec2|number): vec2
---@operator sub(vec2|number): vec2
---@operator mul(vec2|number): vec2
---@operator div(vec2|number): vec2
---@operator mod(vec2|number): vec2
---@operator unm: vec2
---@operator len: number

---@class mathsies.vec2
---@overload fun(x?: number, y?: number): vec2
local vec2 = {}

---A missing x is 0, and each later missing field repeats the one before.
---@param x? number
---@param y? number
---@return vec2
---@nodiscard
function vec2.new(x, y) end

---A copy.
---@param value vec2
---@return vec2
---@nodiscard
function vec2.clone(value) end

---The fields, in order.
---@param value vec2
---@return number x
---@return number y
---@nodiscard
function vec2.components(value) end

---The dot product.
---@param a vec2
---@param b vec2
---@return number
---@nodiscard
function vec2.dot(a, b) end

---The same as `#value`.
---@param value vec2
---@return number
---@nodiscard
function vec2.length(value) end

---Scaled to length 1. Zero gives NaNs.
---@param value vec2
---@return vec2
---@nodiscard
function vec2.normalise(value) end

---The same as `normalise`.
---@param value vec2
---@return vec2
---@nodiscard
function vec2.normalize(value) end

---The square of the length.
---@param value vec2
---@return number
---@nodiscard
function vec2.length2(value) end

---The length of `b - a`.
---@param a vec2
---@param b vec2
---@return number
---@nodiscard
function vec2.distance(a, b) end

---The square of the distance.
---@param a vec2
---@param b vec2
---@return number
---@nodiscard
function vec2.distance2(a, b) end

---The direction after a bounce off a surface with this unit normal.
---@param incident vec2
---@param normal vec2
---@return vec2
---@nodiscard
function vec2.reflect(incident, normal) end

---The direction after bending by `eta`, the ratio of refractive indices. Zero on total reflection.
---@param incident vec2
---@param normal vec2
---@param eta number
---@return vec2
---@nodiscard
function vec2.refract(incident, normal, eta) end

---Turned from +x towards +y, in radians.
---@param value vec2
---@param angle number
---@return vec2
---@nodiscard
function vec2.rotate(value, angle) end

---`rotate` with detmath's trigonometry.
---@param value vec2
---@param angle number
---@return vec2
---@nodiscard
function vec2.detRotate(value, angle) end

---The unit vector at an angle from +x.
---@param angle number
---@return vec2
---@nodiscard
function vec2.fromAngle(angle) end

---`fromAngle` with detmath's trigonometry.
---@param angle number
---@return vec2
---@nodiscard
function vec2.detFromAngle(angle) end

---The angle from +x, between -pi and pi.
---@param value vec2
---@return number
---@nodiscard
function vec2.toAngle(value) end

---`toAngle` with detmath's trigonometry.
---@param value vec2
---@return number
---@nodiscard
function vec2.detToAngle(value) end

return vec2
