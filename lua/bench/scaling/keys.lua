-- Fills a table with string keys and empties it, pausing after every hundred.
---@param count integer
---@param pause fun()
return function(count, pause)
  local map = {}
  for i = 1, count do
    map["key" .. i] = i
    if i % 100 == 0 then pause() end
  end
  for key, i in pairs(map) do
    map[key] = nil
    if i % 100 == 0 then pause() end
  end
end
