-- Classes with single inheritance. A method is found by walking up the chain of metatables.
local function construct(class, ...)
	local object = setmetatable({}, class)
	object:init(...)
	return object
end

return function(name, parent)
	local class = {className = name, super = parent}
	class.__index = class
	return setmetatable(class, {__index = parent, __call = construct})
end
