---@meta
-- What the arena gives its mods, for the Lua language server.
-- luacheck: globals arena

---@class Ship
---@field id integer
---@field position vec2 in pixels
---@field velocity vec2 in pixels a frame
---@field health integer from 1 to 5

---A mod's global `steer` runs for each of its ships in each frame. It gives a thrust, which is cut to length 1, and
---a direction to fire in. A kill scores 10, and a second near the beacon 1.
---@alias Steer fun(ship: Ship, friends: Ship[], enemies: Ship[], beacon: vec2): vec2?, (vec2|false)?

---@type { size: vec2, shotSpeed: number }
arena = {}
