-- As much of LuaFileSystem as LDoc uses, over files in memory. It also takes over `io.open`, so that nothing is
-- written to disk and every path is the same wherever the project is.
local lfs = {}

--- The text of each file, by its absolute path.
---@type table<string, string>
lfs.files = {}

local folders = {}

function lfs.currentdir() return "/" end

function lfs.mkdir(path)
	folders[path:gsub("/$", "")] = true
	return true
end

function lfs.attributes(path, field)
	local mode = lfs.files[path] and "file" or folders[path:gsub("/$", "")] and "directory"
	if not mode then return nil, path .. ": No such file or directory" end
	return field == "mode" and mode or {mode = mode}
end
lfs.symlinkattributes = lfs.attributes

local File = {}
File.__index = File

function File:read(what)
	local text, position = lfs.files[self.path], self.position
	if what == "*a" then
		self.position = #text + 1
		return text:sub(position)
	end
	if position > #text then return nil end
	local lineEnd = text:find("\n", position, true) or #text + 1
	self.position = lineEnd + 1
	return text:sub(position, lineEnd - 1)
end

function File:write(...)
	lfs.files[self.path] = lfs.files[self.path] .. table.concat({...})
	return self
end

function File.close() return true end

function _G.io.open(path, mode)
	if mode and mode:find("w") then lfs.files[path] = "" end
	if not lfs.files[path] then return nil, path .. ": No such file or directory" end
	return setmetatable({path = path, position = 1}, File)
end

return lfs
