local function names(t)
  local list = {}
  for name in pairs(t) do
    if name ~= "arg" and name ~= "expect" then list[#list + 1] = name end
  end
  table.sort(list)
  return table.concat(list, " ")
end
for _, name in ipairs({ "_G", "coroutine", "debug", "io", "jit", "os", "package" }) do print(name, names(_G[name])) end
print("loaded", names(package.loaded))
print("file", names(getmetatable(io.stdout)))
print(_VERSION, _G._G == _G)
