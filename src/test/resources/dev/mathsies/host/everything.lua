-- Keeps state in every way that a script can. A stored snapshot names this file by its sum, so it must not change.
local ffi, buffer, utf8 = require("ffi"), require("string.buffer"), require("utf8")
local vec3 = require("mathsies").vec3
ffi.cdef("typedef struct node { double x; int n; struct node *next; } node; void *malloc(size_t); void free(void *);")

local frame, text, log = 0, ("start "):rep(50), {}
local function note(...) for i = 1, select("#", ...) do log[#log + 1] = tostring((select(i, ...))) end end

local numbers, objects, map, queue, holes = {}, {}, {}, {first = 1, last = 0}, {1, nil, 3, nil, 5}
for i = 1, 300 do numbers[i], objects[i], map["k" .. i] = i, {id = i, at = vec3(i, 0, 0)}, i end
local weak, finalised = setmetatable({}, {__mode = "k"}), 0
local head, big, bytes = ffi.new("node"), ffi.new("int[400]"), buffer.new()
local words = ("one two three "):rep(30):gmatch("%a+")
local block, late

local lazy = setmetatable({}, {
  __index = function(_, key) return coroutine.yield(key) end,
  __concat = function() return tostring(coroutine.yield("concat")) end,
  __lt = function() return coroutine.yield("less") % 2 == 0 end,
})
local other = setmetatable({}, getmetatable(lazy))

local worker = coroutine.wrap(function(...)
  local total = 0
  local function add(n) total = total + n end
  while true do
    for key, value in pairs(map) do
      add(value + coroutine.yield(key))
      map[key] = nil
      if value % 3 == 0 then break end
    end
    note(pcall(function() add(coroutine.yield("pcall")) error({}) end))
    note(xpcall(function() add(lazy.field) error("late") end, function(message) return message .. "!" end))
    note("a" .. frame .. lazy .. "b", lazy <= other, #{1, 2, coroutine.yield("list")}, ...)
    for word in ("x y"):gmatch("%a") do note(word, coroutine.yield(word)) end
    for _, code in utf8.codes("é!") do add(code + coroutine.yield("code")) end
    table.foreachi({1, 2}, function(i) add(coroutine.yield(i)) end)
    for i = 0.5, 1.5 do add(i * coroutine.yield(total)) end
  end
end)

function update(input)
  frame = frame + 1
  local n = math.random(300) + input
  local i = n % 290 + 1
  note(worker(n), words(), #holes, #numbers)
  numbers[i], objects[i].at.y, objects[i]["f" .. n % 7] = n, n, n
  table.insert(numbers, #numbers, table.remove(numbers, 280))
  objects[i + 1], holes[n % 9 + 1] = {id = n, at = objects[i].at * 2}, n % 2 == 0 or nil
  map["n" .. n], map[objects[i]], _G["g" .. n % 5] = n, n, n
  queue.last = queue.last + 1
  queue[queue.last] = frame
  if n % 3 == 0 then queue[queue.first], queue.first = nil, queue.first + 1 end
  text = text .. n
  weak[{}] = frame
  local proxy = newproxy(true)
  getmetatable(proxy).__gc = function() finalised = finalised + 1 end
  if n % 8 == 0 then collectgarbage() end
  head.x, big[i] = head.x + n, big[i] + n
  head.next = ffi.new("node", n, frame, head.next)
  if block then ffi.C.free(block) end
  block = ffi.C.malloc(8)
  bytes:put(n, ","):skip(n % 3)
  if n % 5 == 0 then ffi.fill(bytes:reserve(2), 2, 65 + n % 26) bytes:commit(2) end
  if frame == 4 then
    ffi.cdef("typedef struct { float f" .. input .. "; } late;")
    late = ffi.metatype("late", {__len = function() return input end})(n)
    string.twice, getmetatable("").__mul = require("table.new"), string.rep
    setfenv(worker and note, setmetatable({}, {__index = _G}))
  end
  if frame % 4 == 0 then note({}, objects[i], head.next, late and #late, 5LL * n, g1, g2) end
  io.write(n, frame % 3 == 0 and "\n" or " ")
end

function report()
  local sum, count = 0, 0
  for i = 1, 300 do sum = sum + numbers[i] * i + objects[i].id + objects[i].at.y + big[i] end
  for _ in pairs(weak) do count = count + 1 end
  for key in pairs(map) do note(type(key) == "string" and key) end
  return table.concat(log, " ") .. text .. bytes:tostring()
    .. table.concat({sum, count, finalised, head.x, head.next and head.next.n or 0, queue.first}, " ")
end
