-- The state in version1.sav: one of everything that the format has.
math.randomseed(7)
local ship = setmetatable({ name = "Zoë", alive = true, hidden = false }, Ship)
state = {
  ships = { ship },
  owners = { [ship] = Ship },
  maths = { vec2(1, 2), vec3(0.1, -2, 1e300), quat(), mat4(2) },
  wide = { -5LL, -1ULL },
  sparse = { 1, nil, 300, [9] = -0.0, [0.5] = "Zoë" },
}
ship.home = state
tostring(ship)
