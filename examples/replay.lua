-- A replay stores only the player's keys. Running them again gives the same state, to the bit, on any machine.
local vec2 = require("mathsies").vec2

-- Each entry is a key (Left, Right, Thrust or Coast) and the number of frames for which it was held.
local recording = "T90 L35 T120 C60 R80 T45 L10 C200 R25 T150"
local turns = {L = 0.05, R = -0.05}

local function fly(ship, key)
	ship.heading = ship.heading + (turns[key] or 0)
	local thrust = key == "T" and vec2.detFromAngle(ship.heading) * 0.02 or vec2()
	ship.velocity = (ship.velocity + thrust) * 0.995
	ship.position = (ship.position + ship.velocity) % 100
end

-- Seventeen digits identify a double, so a change to any bit reaches the checksum.
local function mix(checksum, v)
	local digits = ("%.17g %.17g"):format(vec2.components(v))
	for i = 1, #digits do checksum = (checksum * 257 + digits:byte(i)) % 2147483647 end
	return checksum
end

local function play(label, heading)
	local ship, checksum = {position = vec2(50), velocity = vec2(), heading = heading}, 0
	for key, frames in recording:gmatch("(%a)(%d+)") do
		for _ = 1, tonumber(frames) do
			fly(ship, key)
			checksum = mix(checksum, ship.position)
		end
	end
	print(("%-16s ends at %s, checksum %08x"):format(label, tostring(ship.position), checksum))
end

play("the match", 1)
play("its replay", 1)
play("off by 1e-15", 1 + 1e-15)
