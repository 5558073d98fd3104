-- The Mathsies interface (by Tachytaenius), version 13, written for LuaJIT's ffi: what the benchmarks run on LuaJIT.
-- The arithmetic is spelt out field by field, as LuaJIT compiles it best.
local ffi = require("ffi")
local abs, floor, frexp, huge, modf, sqrt = math.abs, math.floor, math.frexp, math.huge, math.modf, math.sqrt

ffi.cdef([[
	typedef struct { double x, y; } vec2;
	typedef struct { double x, y, z; } vec3;
	typedef struct { double x, y, z, w; } quat;
	typedef struct { double _00, _01, _02, _03, _10, _11, _12, _13, _20, _21, _22, _23, _30, _31, _32, _33; } mat4;
]])
local Vec2, Vec3, Quat, Mat4 = ffi.typeof("vec2"), ffi.typeof("vec3"), ffi.typeof("quat"), ffi.typeof("mat4")

local detmath, vec2, vec3, quat, mat4 = {}, {}, {}, {}, {}

local function makeCallable(module)
	local new = module.new
	setmetatable(module, {__call = function(_, ...) return new(...) end})
end

do -- detmath
	local tau, e = 6.283185307179586, 2.718281828459045
	local logSteps = {
		0.40546510810816438486, 0.22314355131420976486, 0.11778303565638345574, 0.06062462181643483994,
		0.03077165866675368733, 0.01550418653596525448, 0.00778214044205494896, 0.00389864041565732289,
		0.00195122013126174934, 0.00097608597305545892, 0.00048816207950135119, 0.00024411082752736271,
		0.00012206286252567737, 0.00006103329368063853, 0.00003051711247318638,
	}

	local function intPow(x, n)
		if n == 0 then return 1 end
		if abs(n) == huge then return x ^ n end
		if n < 0 then x, n = 1 / x, -n end
		local y = 1
		while n > 1 do
			if n % 2 == 0 then n = n / 2 else y, n = x * y, (n - 1) / 2 end
			x = x * x
		end
		return x * y
	end

	local function exp(x)
		local whole, f = modf(x)
		return intPow(e, whole) * (1 + f + f * f / 2 + f * f * f / 6 + f * f * f * f / 24)
	end

	local function log(x)
		local m, k = frexp(x)
		local product, sum, step = 1, 0, 1
		for i = 1, 15 do
			step = step / 2
			local larger = product * (1 + step)
			if larger < 2 * m then product, sum = larger, sum + logSteps[i] end
		end
		return sum + 0.6931471805599453 * (k - 1)
	end

	local function sin(x)
		local u = tau / 4 - x % (tau / 2)
		local arch = 1 - (20 * u * u) / (4 * u * u + tau * tau)
		return floor(x / (tau / 2)) % 2 == 0 and arch or -arch
	end

	local function cos(x) return sin(tau / 4 - x) end

	local function acosOfSize(x) return sqrt(tau * tau * (1 - abs(x))) / (2 * sqrt(abs(x) + 4)) end

	local function asin(x)
		local angle = tau / 4 - acosOfSize(x)
		return x > 0 and angle or -angle
	end

	local function atan(x) return asin(x / sqrt(1 + x * x)) end

	detmath.tau, detmath.pi, detmath.e = tau, tau / 2, e
	detmath.intPow, detmath.exp, detmath.log = intPow, exp, log
	detmath.sin, detmath.cos, detmath.asin, detmath.atan = sin, cos, asin, atan

	function detmath.pow(x, y)
		local whole, f = modf(y)
		return intPow(x, whole) * exp(log(x) * f)
	end

	function detmath.tan(x) return sin(x) / cos(x) end

	function detmath.acos(x)
		local angle = acosOfSize(x)
		return x > 0 and angle or -angle + tau / 2
	end

	function detmath.atan2(y, x)
		if x == 0 and y == 0 then return 0 end
		local angle = x == 0 and tau / 4 * y / abs(y) or x < 0 and atan(y / x) + tau / 2 or atan(y / x)
		return angle > tau / 2 and angle - tau or angle
	end

	function detmath.sinh(x)
		local rise = exp(x)
		return (rise - 1 / rise) / 2
	end

	function detmath.cosh(x)
		local rise = exp(x)
		return (rise + 1 / rise) / 2
	end

	function detmath.tanh(x)
		if abs(x) == huge then return x > 0 and 1 or -1 end
		local rise = exp(x)
		return (rise - 1 / rise) / (rise + 1 / rise)
	end

	function detmath.getRoundingMode(format, noDenormals)
		return (format or "double") == "double" and not noDenormals and "nearest_toEven" or nil
	end
end

do -- vec2
	function vec2.new(x, y)
		x = x or 0
		return Vec2(x, y or x)
	end

	local function dot(a, b) return a.x * b.x + a.y * b.y end

	local function length(v) return sqrt(dot(v, v)) end
	vec2.dot, vec2.length = dot, length

	function vec2.components(v) return v.x, v.y end

	function vec2.clone(v) return Vec2(v.x, v.y) end

	function vec2.length2(v) return dot(v, v) end

	local function distance2(a, b)
		local x, y = b.x - a.x, b.y - a.y
		return x * x + y * y
	end
	vec2.distance2 = distance2

	function vec2.distance(a, b) return sqrt(distance2(a, b)) end

	function vec2.normalise(v) return v / length(v) end
	vec2.normalize = vec2.normalise

	function vec2.reflect(incident, normal) return incident - 2 * dot(normal, incident) * normal end

	function vec2.refract(incident, normal, eta)
		local d = dot(normal, incident)
		local k = 1 - eta * eta * (1 - d * d)
		if k < 0 then return Vec2(0, 0) end
		return eta * incident - (eta * d + sqrt(k)) * normal
	end

	local function rotator(sin, cos)
		return function(v, angle)
			local s, c = sin(angle), cos(angle)
			return Vec2(v.x * c - v.y * s, v.y * c + v.x * s)
		end
	end
	vec2.rotate = rotator(math.sin, math.cos)
	vec2.detRotate = rotator(detmath.sin, detmath.cos)

	function vec2.fromAngle(angle) return Vec2(math.cos(angle), math.sin(angle)) end

	function vec2.detFromAngle(angle) return Vec2(detmath.cos(angle), detmath.sin(angle)) end

	function vec2.toAngle(v) return math.atan2(v.y, v.x) end

	function vec2.detToAngle(v) return detmath.atan2(v.y, v.x) end

	local meta = {__len = length}

	function meta.__add(a, b)
		if type(a) == "number" then return Vec2(a + b.x, a + b.y) end
		if type(b) == "number" then return Vec2(a.x + b, a.y + b) end
		return Vec2(a.x + b.x, a.y + b.y)
	end

	function meta.__sub(a, b)
		if type(a) == "number" then return Vec2(a - b.x, a - b.y) end
		if type(b) == "number" then return Vec2(a.x - b, a.y - b) end
		return Vec2(a.x - b.x, a.y - b.y)
	end

	function meta.__mul(a, b)
		if type(a) == "number" then return Vec2(a * b.x, a * b.y) end
		if type(b) == "number" then return Vec2(a.x * b, a.y * b) end
		return Vec2(a.x * b.x, a.y * b.y)
	end

	function meta.__div(a, b)
		if type(a) == "number" then return Vec2(a / b.x, a / b.y) end
		if type(b) == "number" then return Vec2(a.x / b, a.y / b) end
		return Vec2(a.x / b.x, a.y / b.y)
	end

	function meta.__mod(a, b)
		if type(a) == "number" then return Vec2(a % b.x, a % b.y) end
		if type(b) == "number" then return Vec2(a.x % b, a.y % b) end
		return Vec2(a.x % b.x, a.y % b.y)
	end

	function meta.__unm(v) return Vec2(-v.x, -v.y) end

	function meta.__eq(a, b) return ffi.istype(Vec2, a) and ffi.istype(Vec2, b) and a.x == b.x and a.y == b.y end

	function meta.__tostring(v) return ("vec2(%f, %f)"):format(v.x, v.y) end

	ffi.metatype(Vec2, meta)
	makeCallable(vec2)
end

do -- vec3
	function vec3.new(x, y, z)
		x = x or 0
		y = y or x
		return Vec3(x, y, z or y)
	end

	local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end

	local function length(v) return sqrt(dot(v, v)) end
	vec3.dot, vec3.length = dot, length

	function vec3.components(v) return v.x, v.y, v.z end

	function vec3.clone(v) return Vec3(v.x, v.y, v.z) end

	function vec3.length2(v) return dot(v, v) end

	local function distance2(a, b)
		local x, y, z = b.x - a.x, b.y - a.y, b.z - a.z
		return x * x + y * y + z * z
	end
	vec3.distance2 = distance2

	function vec3.distance(a, b) return sqrt(distance2(a, b)) end

	function vec3.normalise(v) return v / length(v) end
	vec3.normalize = vec3.normalise

	function vec3.reflect(incident, normal) return incident - 2 * dot(normal, incident) * normal end

	function vec3.refract(incident, normal, eta)
		local d = dot(normal, incident)
		local k = 1 - eta * eta * (1 - d * d)
		if k < 0 then return Vec3(0, 0, 0) end
		return eta * incident - (eta * d + sqrt(k)) * normal
	end

	local function cross(a, b)
		return Vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)
	end
	vec3.cross = cross

	function vec3.rotate(v, q)
		local c = cross(q, v)
		return v + (c * q.w + cross(q, c)) * 2
	end

	local function spherical(sin, cos)
		return function(theta, phi)
			local radius = sin(theta)
			return Vec3(radius * sin(phi), cos(theta), radius * cos(phi))
		end
	end
	vec3.fromAngles = spherical(math.sin, math.cos)
	vec3.detFromAngles = spherical(detmath.sin, detmath.cos)

	local meta = {__len = length}

	function meta.__add(a, b)
		if type(a) == "number" then return Vec3(a + b.x, a + b.y, a + b.z) end
		if type(b) == "number" then return Vec3(a.x + b, a.y + b, a.z + b) end
		return Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
	end

	function meta.__sub(a, b)
		if type(a) == "number" then return Vec3(a - b.x, a - b.y, a - b.z) end
		if type(b) == "number" then return Vec3(a.x - b, a.y - b, a.z - b) end
		return Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
	end

	function meta.__mul(a, b)
		if type(a) == "number" then return Vec3(a * b.x, a * b.y, a * b.z) end
		if type(b) == "number" then return Vec3(a.x * b, a.y * b, a.z * b) end
		return Vec3(a.x * b.x, a.y * b.y, a.z * b.z)
	end

	function meta.__div(a, b)
		if type(a) == "number" then return Vec3(a / b.x, a / b.y, a / b.z) end
		if type(b) == "number" then return Vec3(a.x / b, a.y / b, a.z / b) end
		return Vec3(a.x / b.x, a.y / b.y, a.z / b.z)
	end

	function meta.__mod(a, b)
		if type(a) == "number" then return Vec3(a % b.x, a % b.y, a % b.z) end
		if type(b) == "number" then return Vec3(a.x % b, a.y % b, a.z % b) end
		return Vec3(a.x % b.x, a.y % b.y, a.z % b.z)
	end

	function meta.__unm(v) return Vec3(-v.x, -v.y, -v.z) end

	function meta.__eq(a, b)
		return ffi.istype(Vec3, a) and ffi.istype(Vec3, b) and a.x == b.x and a.y == b.y and a.z == b.z
	end

	function meta.__tostring(v) return ("vec3(%f, %f, %f)"):format(v.x, v.y, v.z) end

	ffi.metatype(Vec3, meta)
	makeCallable(vec3)
end

do -- quat
	function quat.new(x, y, z, w)
		if x and y and z then return Quat(x, y, z, w or 0) end
		return Quat(0, 0, 0, 1)
	end

	local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w end

	local function length(v) return sqrt(dot(v, v)) end
	quat.dot, quat.length = dot, length

	function quat.components(v) return v.x, v.y, v.z, v.w end

	function quat.clone(v) return Quat(v.x, v.y, v.z, v.w) end

	local function normalise(q)
		local size = length(q)
		return Quat(q.x / size, q.y / size, q.z / size, q.w / size)
	end
	quat.normalise, quat.normalize = normalise, normalise

	function quat.inverse(q) return Quat(-q.x, -q.y, -q.z, q.w) end

	local function blender(sin, acos)
		return function(a, b, t)
			if a == b then return a end
			local c = dot(a, b)
			local angle, s = acos(c), sqrt(1 - c * c)
			return a * (sin((1 - t) * angle) / s) + b * (sin(t * angle) / s)
		end
	end
	quat.slerp = blender(math.sin, math.acos)
	quat.detSlerp = blender(detmath.sin, detmath.acos)

	local function turner(sin, cos)
		return function(v)
			local angle = #v
			if angle == 0 then return Quat(0, 0, 0, 1) end
			local axis, s = v / angle, sin(angle / 2)
			return normalise(Quat(axis.x * s, axis.y * s, axis.z * s, cos(angle / 2)))
		end
	end
	quat.fromAxisAngle = turner(math.sin, math.cos)
	quat.detFromAxisAngle = turner(detmath.sin, detmath.cos)

	local meta = {__len = length}

	function meta.__add(a, b) return Quat(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w) end

	function meta.__mul(a, b)
		if type(b) == "number" then return Quat(a.x * b, a.y * b, a.z * b, a.w * b) end
		return Quat(
			a.x * b.w + a.w * b.x + a.y * b.z - a.z * b.y,
			a.y * b.w + a.w * b.y + a.z * b.x - a.x * b.z,
			a.z * b.w + a.w * b.z + a.x * b.y - a.y * b.x,
			a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z)
	end

	function meta.__unm(v) return Quat(-v.x, -v.y, -v.z, -v.w) end

	function meta.__eq(a, b)
		return ffi.istype(Quat, a) and ffi.istype(Quat, b) and a.x == b.x and a.y == b.y and a.z == b.z and a.w == b.w
	end

	function meta.__tostring(v) return ("quat(%f, %f, %f, %f)"):format(v.x, v.y, v.z, v.w) end

	ffi.metatype(Quat, meta)
	makeCallable(quat)
end

do -- mat4
	function mat4.new(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
		if b then return Mat4(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) end
		a = a or 1
		return Mat4(a, 0, 0, 0, 0, a, 0, 0, 0, 0, a, 0, 0, 0, 0, a)
	end

	function mat4.components(m)
		return m._00, m._01, m._02, m._03, m._10, m._11, m._12, m._13,
			m._20, m._21, m._22, m._23, m._30, m._31, m._32, m._33
	end

	function mat4.clone(m) return Mat4(mat4.components(m)) end

	function mat4.transpose(m)
		return Mat4(
			m._00, m._10, m._20, m._30,
			m._01, m._11, m._21, m._31,
			m._02, m._12, m._22, m._32,
			m._03, m._13, m._23, m._33)
	end

	local function translate(v) return Mat4(1, 0, 0, v.x, 0, 1, 0, v.y, 0, 0, 1, v.z, 0, 0, 0, 1) end

	local function scale(v) return Mat4(v.x, 0, 0, 0, 0, v.y, 0, 0, 0, 0, v.z, 0, 0, 0, 0, 1) end

	local function rotate(q)
		local x, y, z, w = q.x, q.y, q.z, q.w
		return Mat4(
			1 - 2 * y * y - 2 * z * z, 2 * x * y - 2 * z * w, 2 * x * z + 2 * y * w, 0,
			2 * x * y + 2 * z * w, 1 - 2 * x * x - 2 * z * z, 2 * y * z - 2 * x * w, 0,
			2 * x * z - 2 * y * w, 2 * y * z + 2 * x * w, 1 - 2 * x * x - 2 * y * y, 0,
			0, 0, 0, 1)
	end
	mat4.translate, mat4.scale, mat4.rotate = translate, scale, rotate

	local function axes(s)
		s = s or 1
		return type(s) == "number" and Vec3(s, s, s) or s
	end

	function mat4.transform(t, r, s) return translate(t) * rotate(r) * scale(axes(s)) end

	function mat4.camera(t, r, s) return scale(1 / axes(s)) * rotate(quat.inverse(r)) * translate(-t) end

	local function projector(tan, forward)
		return function(aspect, fov, far, near)
			local height = tan(fov / 2)
			return Mat4(
				1 / (aspect * height), 0, 0, 0,
				0, 1 / height, 0, 0,
				0, 0, forward * (far + near) / (far - near), 2 * (near * far) / (near - far),
				0, 0, forward, 0)
		end
	end
	mat4.perspectiveLeftHanded, mat4.perspectiveRightHanded = projector(math.tan, 1), projector(math.tan, -1)
	mat4.detPerspectiveLeftHanded, mat4.detPerspectiveRightHanded = projector(detmath.tan, 1), projector(detmath.tan, -1)

	local function det(a, b, c, d, e, f, g, h, i)
		return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
	end

	function mat4.inverse(m)
		local minor0 = det(m._11, m._21, m._31, m._12, m._22, m._32, m._13, m._23, m._33)
		local minor1 = det(m._01, m._21, m._31, m._02, m._22, m._32, m._03, m._23, m._33)
		local minor2 = det(m._01, m._11, m._31, m._02, m._12, m._32, m._03, m._13, m._33)
		local minor3 = det(m._01, m._11, m._21, m._02, m._12, m._22, m._03, m._13, m._23)
		local k = 1 / (m._00 * minor0 - m._10 * minor1 + m._20 * minor2 - m._30 * minor3)
		return Mat4(
			k * minor0,
			k * -minor1,
			k * minor2,
			k * -minor3,
			k * -det(m._10, m._20, m._30, m._12, m._22, m._32, m._13, m._23, m._33),
			k * det(m._00, m._20, m._30, m._02, m._22, m._32, m._03, m._23, m._33),
			k * -det(m._00, m._10, m._30, m._02, m._12, m._32, m._03, m._13, m._33),
			k * det(m._00, m._10, m._20, m._02, m._12, m._22, m._03, m._13, m._23),
			k * det(m._10, m._20, m._30, m._11, m._21, m._31, m._13, m._23, m._33),
			k * -det(m._00, m._20, m._30, m._01, m._21, m._31, m._03, m._23, m._33),
			k * det(m._00, m._10, m._30, m._01, m._11, m._31, m._03, m._13, m._33),
			k * -det(m._00, m._10, m._20, m._01, m._11, m._21, m._03, m._13, m._23),
			k * -det(m._10, m._20, m._30, m._11, m._21, m._31, m._12, m._22, m._32),
			k * det(m._00, m._20, m._30, m._01, m._21, m._31, m._02, m._22, m._32),
			k * -det(m._00, m._10, m._30, m._01, m._11, m._31, m._02, m._12, m._32),
			k * det(m._00, m._10, m._20, m._01, m._11, m._21, m._02, m._12, m._22))
	end

	local function times(m, k)
		return Mat4(
			m._00 * k, m._01 * k, m._02 * k, m._03 * k,
			m._10 * k, m._11 * k, m._12 * k, m._13 * k,
			m._20 * k, m._21 * k, m._22 * k, m._23 * k,
			m._30 * k, m._31 * k, m._32 * k, m._33 * k)
	end

	local function apply(m, v)
		local w = m._30 * v.x + m._31 * v.y + m._32 * v.z + m._33
		return Vec3(
			(m._00 * v.x + m._01 * v.y + m._02 * v.z + m._03) / w,
			(m._10 * v.x + m._11 * v.y + m._12 * v.z + m._13) / w,
			(m._20 * v.x + m._21 * v.y + m._22 * v.z + m._23) / w)
	end

	local meta = {}

	function meta.__mul(a, b)
		if type(a) == "number" then return times(b, a) end
		if type(b) == "number" then return times(a, b) end
		if ffi.istype(Vec3, b) then return apply(a, b) end
		return Mat4(
			a._00 * b._00 + a._01 * b._10 + a._02 * b._20 + a._03 * b._30,
			a._00 * b._01 + a._01 * b._11 + a._02 * b._21 + a._03 * b._31,
			a._00 * b._02 + a._01 * b._12 + a._02 * b._22 + a._03 * b._32,
			a._00 * b._03 + a._01 * b._13 + a._02 * b._23 + a._03 * b._33,
			a._10 * b._00 + a._11 * b._10 + a._12 * b._20 + a._13 * b._30,
			a._10 * b._01 + a._11 * b._11 + a._12 * b._21 + a._13 * b._31,
			a._10 * b._02 + a._11 * b._12 + a._12 * b._22 + a._13 * b._32,
			a._10 * b._03 + a._11 * b._13 + a._12 * b._23 + a._13 * b._33,
			a._20 * b._00 + a._21 * b._10 + a._22 * b._20 + a._23 * b._30,
			a._20 * b._01 + a._21 * b._11 + a._22 * b._21 + a._23 * b._31,
			a._20 * b._02 + a._21 * b._12 + a._22 * b._22 + a._23 * b._32,
			a._20 * b._03 + a._21 * b._13 + a._22 * b._23 + a._23 * b._33,
			a._30 * b._00 + a._31 * b._10 + a._32 * b._20 + a._33 * b._30,
			a._30 * b._01 + a._31 * b._11 + a._32 * b._21 + a._33 * b._31,
			a._30 * b._02 + a._31 * b._12 + a._32 * b._22 + a._33 * b._32,
			a._30 * b._03 + a._31 * b._13 + a._32 * b._23 + a._33 * b._33)
	end

	function meta.__eq(a, b)
		return ffi.istype(Mat4, a) and ffi.istype(Mat4, b)
			and a._00 == b._00 and a._01 == b._01 and a._02 == b._02 and a._03 == b._03
			and a._10 == b._10 and a._11 == b._11 and a._12 == b._12 and a._13 == b._13
			and a._20 == b._20 and a._21 == b._21 and a._22 == b._22 and a._23 == b._23
			and a._30 == b._30 and a._31 == b._31 and a._32 == b._32 and a._33 == b._33
	end

	function meta.__tostring(m)
		return ("mat4(%f,%f,%f,%f, %f,%f,%f,%f, %f,%f,%f,%f, %f,%f,%f,%f)"):format(mat4.components(m))
	end

	ffi.metatype(Mat4, meta)
	makeCallable(mat4)
end

return {detmath = detmath, vec2 = vec2, vec3 = vec3, quat = quat, mat4 = mat4}
