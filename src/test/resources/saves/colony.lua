-- A simulation that leans on all that lockstep has to get right. Whatever it observes ends up in `state`.
local mathsies, save = require "mathsies", require "mathsies.save"
local detmath, vec3, quat, mat4 = mathsies.detmath, mathsies.vec3, mathsies.quat, mathsies.mat4

local Ant = save.register("Ant", {})
Ant.__index = Ant
local WeakKeys = save.register("WeakKeys", { __mode = "k" })
local WeakValues = save.register("WeakValues", { __mode = "v" })

math.randomseed(2024)
state = {
  frame = 0, digest = 0, wide = 1ULL, nest = vec3(0),
  ants = {}, -- A set, keyed by object.
  marks = {}, -- Keys of every other kind.
  queue = {}, head = 1, tail = 0,
  grudges = setmetatable({}, WeakKeys),
  recent = setmetatable({}, WeakValues),
}
local state = state

local function note(text)
  local digest = state.digest
  for i = 1, #text do digest = bit.bxor(bit.rol(digest, 5), text:byte(i)) end
  state.digest = digest
end

function Ant.new()
  local position = vec3(math.random(-20, 20), math.random(), math.random(-20, 20))
  return setmetatable({ position = position, velocity = vec3(0), facing = quat(), life = math.random(40, 400) }, Ant)
end

function Ant:step(leader)
  local pull = leader.position - self.position + (state.nest - self.position) / 4
  local wobble = vec3(math.sin(self.life), detmath.cos(self.life / 3), math.exp(-#pull / 9) - math.random() ^ 1.7)
  self.velocity = (self.velocity + pull / 50 + vec3.rotate(wobble, self.facing) / 5) * 0.9
  self.position = self.position + self.velocity
  self.life = self.life - 1
end

local function rank()
  local ranked = {}
  for ant in pairs(state.ants) do ranked[#ranked + 1] = ant end
  -- Many tie, so the sort's own order shows.
  table.sort(ranked, function(a, b) return math.floor(a.life / 100) > math.floor(b.life / 100) end)
  return ranked
end

local function mark(leader)
  local x = leader.position.x
  local keys = { math.random(12), math.floor(x) / 4, "id" .. math.random(9), x > 0, leader.position }
  state.marks[keys[math.random(#keys)]] = state.frame
  for key, made in pairs(state.marks) do
    if made < state.frame - 25 then state.marks[key] = nil end
  end
  note(tostring(next(state.marks)) .. #state.marks)
end

local function report(leader)
  local view = mat4.inverse(mat4.transform(leader.position, leader.facing, 2)) * state.nest
  local angle = math.atan2(view.x, view.z) + math.log(1 + #view) + math.tan(view.y) + math.sqrt(#view)
  leader.facing = quat.normalise(quat.slerp(leader.facing, quat.fromAxisAngle(vec3(0, angle % 3, 0.1)), 0.3))
  note(("%s %s %.17g %s %s"):format(leader, {}, angle, ("Idle pilgrim"):upper(), ("IDLE"):lower()))
  note(angle .. tostring(view) .. tonumber("1.5"))
  state.wide = state.wide * 6364136223846793005ULL + math.random(1000)
end

local function recall()
  collectgarbage()
  for ant, grudge in pairs(state.grudges) do note(tostring(ant) .. grudge) end
  for frame, ant in pairs(state.recent) do note(frame .. ":" .. ant.life) end
end

function advance(x, z)
  state.frame, state.nest = state.frame + 1, vec3(x, 0, z)
  local ranked = rank()
  if #ranked < 8 then
    local ant = Ant.new()
    state.ants[ant], state.recent[state.frame], ranked[#ranked + 1] = true, ant, ant
  end
  local leader = ranked[1]
  for ant in pairs(state.ants) do
    ant:step(leader)
    if ant.life <= 0 then state.ants[ant] = nil end
  end
  state.grudges[ranked[#ranked]] = state.frame
  state.tail = state.tail + 1
  state.queue[state.tail] = leader.position
  if state.tail - state.head > 20 then
    state.queue[state.head], state.head = nil, state.head + 1
    note(#state.queue .. " " .. next(state.queue))
  end
  mark(leader)
  if state.frame % 7 == 0 then report(leader) end
  if state.frame % 300 == 0 then recall() end
end
