-- Every way to put nils among up to seven items, in a list made in each of several ways. A digit is one length.
local function each_pattern(name, length_of)
  print(name)
  for count = 1, 7 do
    local lengths = {}
    for pattern = 0, 2 ^ count - 1 do
      local items = {}
      for i = 1, count do items[i] = math.floor(pattern / 2 ^ (i - 1)) % 2 == 1 and i or nil end
      lengths[#lengths + 1] = length_of(unpack(items, 1, count))
    end
    print(table.concat(lengths))
  end
end

local function filled(...)
  local list = {}
  for i = 1, select("#", ...) do list[i] = (select(i, ...)) end
  return list
end

--- The length of a constructor in which each item is spelled as `item` or `hole`.
local function spelled(item, hole, ending)
  return function(...)
    local fields = {}
    for i = 1, select("#", ...) do fields[i] = (select(i, ...) and item or hole):gsub("@", i) end
    return assert(loadstring("local x, none = 1 return #{" .. table.concat(fields, ",") .. ending .. "}"))()
  end
end

each_pattern("filled in order", function(...) return #filled(...) end)
each_pattern("from ...", function(...) return #{ ... } end)
each_pattern("from ..., after a field", function(...) return #{ n = 1, ... } end)
each_pattern("from ..., and given a field", function(...) local list = { ... } list.n = 1 return #list end)
each_pattern("constants", spelled("1", "nil", ""))
each_pattern("variables", spelled("x", "none", ""))
each_pattern("variables and nils", spelled("x", "nil", ""))
each_pattern("constants and a field", spelled("1", "nil", ", n = x"))
each_pattern("constant keys", spelled("[@] = 1", "[@] = nil", ""))
