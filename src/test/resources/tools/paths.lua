-- Prints what each call that takes a file's name makes of names that lead nowhere, or somewhere odd.
local lfs = require "lfs"

local function open(mode)
  return function(name)
    local file, message, code = io.open(name, mode)
    return file and file:close(), message, code
  end
end

local calls = {
  { "attributes", function(name) return lfs.attributes(name, "mode") end },
  { "symlinkattributes", function(name) return lfs.symlinkattributes(name, "mode") end },
  { "target", function(name) return lfs.symlinkattributes(name, "target") end },
  { "chdir", lfs.chdir },
  { "dir", function(name) return type(lfs.dir(name)) end },
  { "link from", function(name) return lfs.link(name, "made") end },
  { "link to", function(name) return lfs.link("file", name) end },
  { "symbolic link to", function(name) return lfs.link("file", name, true) end },
  { "mkdir", lfs.mkdir },
  { "rmdir", lfs.rmdir },
  { "touch", lfs.touch },
  { "open r", open "r" },
  { "open r+", open "r+" },
  { "open w", open "w" },
  { "open a", open "a" },
  { "lines", function(name) return io.lines(name)() end },
  { "loadfile", function(name) return assert(loadfile(name))() end },
  { "searchpath", function(name) return package.searchpath("x", name) end },
  { "remove", os.remove },
  { "rename from", function(name) return os.rename(name, "made") end },
  { "rename to", function(name) return os.rename("file", name) end },
}

local names = {
  "file", "file/", "file/.", "file/..", "file/x", "file/x/y", "soft", "soft/", "soft/x", "/dev/null/x", "none", "none/",
  "none/x", "none/..", "empty", "empty/", "empty/.", "full", "full/", "near/", "broken", "broken/x", "loop", "loop/x", "",
  ("n"):rep(300),
}

local function clear(path)
  if lfs.symlinkattributes(path, "mode") == "directory" then
    for entry in lfs.dir(path) do
      if entry ~= "." and entry ~= ".." then clear(path .. "/" .. entry) end
    end
  end
  assert(os.remove(path))
end

local start = lfs.currentdir()
for _, call in ipairs(calls) do
  for _, name in ipairs(names) do
    assert(lfs.mkdir "work" and lfs.chdir "work" and lfs.mkdir "empty" and lfs.mkdir "full" and lfs.mkdir "full/x")
    assert(io.open("file", "w")):close()
    for link, target in pairs { soft = "file", near = "empty", broken = "none", loop = "loop" } do
      assert(lfs.link(target, link, true))
    end
    print(call[1], name:sub(1, 20), select(2, pcall(call[2], name)))
    assert(lfs.chdir(start))
    clear "work"
  end
end
