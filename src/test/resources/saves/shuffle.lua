-- Random work on the tables in `state.pool`, with the mix of keys that moves entries between a table's two parts.
local random = math.random

local function any_value(pool)
  local kind = random(12)
  if kind <= 4 then return random(-5, 300) end
  if kind == 5 then return ({ 0 / 0, -0.0, 1 / 0, 2 ^ 31, 2 ^ -1074, random() })[random(6)] end
  if kind == 6 then return random(2) == 1 end
  if kind == 7 then return ("k\0\255"):rep(random(0, 30)) end
  if kind == 8 then return vec3(random(), -0.0, random()) end
  if kind == 9 then return ({ vec2(random()), quat(), mat4(random()), -5LL, 7ULL })[random(5)] end
  return pool[random(#pool)]
end

local function any_key(pool, t)
  local kind = random(10)
  if kind <= 3 then return #t + random(-1, 3) end
  if kind <= 6 then return random(-2, 40) end
  if kind <= 8 then return "f" .. random(40) end
  local key = any_value(pool)
  return key ~= key and 0.5 or key
end

function shuffle(turns)
  local pool = state.pool
  for _ = 1, turns do
    local t, action = pool[random(#pool)], random(100)
    if action <= 50 then
      t[any_key(pool, t)] = any_value(pool)
    elseif action <= 75 then
      t[any_key(pool, t)] = nil
    elseif action <= 83 then
      table.insert(t, random(#t + 1), any_value(pool))
    elseif action <= 90 then
      table.remove(t, random(#t + 1))
    elseif action <= 93 then
      for i = random(30), 1, -1 do t[i] = i end
    elseif action <= 96 then
      for _ = 1, random(150) do t[#t + 1] = true; t[next(t)] = nil end -- A queue.
    elseif action <= 98 then
      pool[random(#pool)] = { 1, nil, nil, any_value(pool), x = 1 }
    else
      setmetatable(t, random(2) == 1 and Ship or nil)
    end
  end
end

-- All that a script can see of the pool: lengths, order, values, and which objects are the same.
function describe()
  local lines, numbers, queue = {}, {}, { state }
  local count = 0
  local function show(value)
    if type(value) ~= "table" and type(value) ~= "cdata" then
      return type(value) == "number" and ("%a"):format(value) or tostring(value)
    end
    if not numbers[value] then
      count = count + 1
      numbers[value] = count
      if type(value) == "table" then queue[#queue + 1] = value end
    end
    return "#" .. numbers[value] .. (type(value) == "cdata" and tostring(value) or "")
  end
  for _, t in ipairs(queue) do
    lines[#lines + 1] = "\nlength " .. #t .. (getmetatable(t) == Ship and " Ship" or "")
    for key, value in pairs(t) do
      lines[#lines + 1] = show(key) .. "=" .. show(value)
    end
  end
  return table.concat(lines, " ")
end
