---@meta mathsies.detmath

---Coarse functions that give the same bits on every machine. Angles are in radians.
---@class mathsies.detmath
---@field tau number
---@field pi number
---@field e number
local detmath = {}

---`x` to the whole power `n`.
---@param x number
---@param n number
---@return number
---@nodiscard
function detmath.intPow(x, n) end

---`x` to the power `y`.
---@param x number
---@param y number
---@return number
---@nodiscard
function detmath.pow(x, y) end

---e to the power `x`.
---@param x number
---@return number
---@nodiscard
function detmath.exp(x) end

---The natural logarithm, with no check that `x` is positive.
---@param x number
---@return number
---@nodiscard
function detmath.log(x) end

---The sine.
---@param angle number
---@return number
---@nodiscard
function detmath.sin(angle) end

---The cosine.
---@param angle number
---@return number
---@nodiscard
function detmath.cos(angle) end

---The tangent.
---@param angle number
---@return number
---@nodiscard
function detmath.tan(angle) end

---The arc sine.
---@param x number
---@return number
---@nodiscard
function detmath.asin(x) end

---The arc cosine.
---@param x number
---@return number
---@nodiscard
function detmath.acos(x) end

---The arc tangent.
---@param x number
---@return number
---@nodiscard
function detmath.atan(x) end

---The angle of the point (x, y), between -pi and pi.
---@param y number
---@param x number
---@return number
---@nodiscard
function detmath.atan2(y, x) end

---The hyperbolic sine.
---@param x number
---@return number
---@nodiscard
function detmath.sinh(x) end

---The hyperbolic cosine.
---@param x number
---@return number
---@nodiscard
function detmath.cosh(x) end

---The hyperbolic tangent.
---@param x number
---@return number
---@nodiscard
function detmath.tanh(x) end

---How doubles round. Nil for the other formats, and with `noDenormals`.
---@param format? "half"|"single"|"double"
---@param noDenormals? boolean
---@return "nearest_toEven"?
---@nodiscard
function detmath.getRoundingMode(format, noDenormals) end

return detmath
