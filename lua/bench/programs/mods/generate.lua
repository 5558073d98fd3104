-- Usage: luajit generate.lua TEMPLATES OUTPUT. Writes the benchmark's two mods, cavern and colony.
--
-- A wide mod is thousands of lines in which no two kinds of entity behave quite alike. Rather than keep such a thing in
-- the repository, this seeded generator puts one together from a template, and always the same one.
--
-- A template is a list of snippets. Each follows a line "== GROUP", and may have these holes:
--
--   ${2..9}, ${0.1..0.5}         a number in the range
--   ${a|b|c}                     one of the choices
--   ${name}, ${kind}             the name of the kind being written, and of any kind
--   ${timer} ${meter} ${point}   one of the kind's fields of that sort, the same throughout the snippet
--   ${some GROUP COUNT}          on a line of its own: that many different snippets of the group
--   ${each GROUP}                on a line of its own: a snippet of the group for every kind
--   ${fields}                    on a line of its own: the kind's fields, for a table constructor
--
-- The group "kinds" lists the names of the kinds. A group "file PATH" is a file to write, once for each kind if PATH
-- has ${name} in it.
local templates, output = arg[1], arg[2]
local random = dofile(templates .. "/../../rng.lua")(20260)

local FIELDS = {
	timer = {"cooldown", "reload", "fuse", "patience", "blink", "rest", "windup", "recovery", "lifetime", "delay"},
	meter = {"heat", "charge", "fear", "hunger", "anger", "stamina", "cargo", "fuel", "morale", "shield", "venom"},
	point = {"home", "goal", "anchor", "lastSeen", "waypoint", "nest", "rally", "perch"},
}
local SORTS = {"timer", "meter", "point"}
local INITIAL = {timer = "random() * ${0.5..4.0}", meter = "${0..60}", point = "position + scatter(${4..30})"}

local function pick(list) return list[math.ceil(random() * #list)] end

local function sample(list, count)
	local left, chosen = {unpack(list)}, {}
	for i = 1, count do chosen[i] = table.remove(left, math.ceil(random() * #left)) end
	return chosen
end

local function split(text, pattern)
	local parts = {}
	for part in text:gmatch(pattern) do parts[#parts + 1] = part end
	return parts
end

--- Returns the snippets of each group, and the groups' names in order.
local function parse(path)
	local groups, order, snippets = {}, {}, nil
	for line in io.lines(path) do
		local group = line:match("^== (.*)")
		if group then
			if not groups[group] then groups[group], order[#order + 1] = {}, group end
			snippets = groups[group]
			snippets[#snippets + 1] = ""
		elseif snippets then
			snippets[#snippets] = snippets[#snippets] .. line .. "\n"
		end
	end
	return groups, order
end

--- A kind has two fields of each sort, in an order of its own, so that no two kinds have the same shape.
local function newKind(name)
	local kind, fields = {name = name}, {}
	for _, sort in ipairs(SORTS) do
		kind[sort] = sample(FIELDS[sort], 2)
		for _, field in ipairs(kind[sort]) do fields[#fields + 1] = field .. " = " .. INITIAL[sort] .. ",\n" end
	end
	kind.fields = sample(fields, #fields)
	return kind
end

local function expand(snippet, kind, mod)
	local words = {name = kind.name}
	for _, sort in ipairs(SORTS) do words[sort] = pick(kind[sort]) end

	local function fillWord(hole)
		local low, high = hole:match("^(%-?[%d.]-)%.%.(%-?[%d.]+)$")
		if low and low:find("%.") then return ("%.3g"):format(low + random() * (high - low)) end
		if low then return math.floor(low + random() * (high - low + 1)) end
		if hole:find("|") then return pick(split(hole, "[^|]+")) end
		if hole == "kind" then return pick(mod.kinds).name end
		return words[hole] or error("unknown hole: " .. hole)
	end

	local function fillLine(directive, group, count)
		local parts = {}
		if directive == "each" then
			for i, each in ipairs(mod.kinds) do parts[i] = expand(pick(mod.groups[group]), each, mod) end
		else
			local snippets = directive == "fields" and kind.fields or sample(mod.groups[group], tonumber(count))
			for i, chosen in ipairs(snippets) do parts[i] = expand(chosen, kind, mod) end
		end
		return table.concat(parts)
	end

	return (snippet:gsub("[^\n]*\n", function(line)
		local indent, directive, group, count = line:match("^(\t*)%${(%a+) ?(%a*) ?(%d*)}\n")
		if directive then return (fillLine(directive, group, count):gsub("[^\n]+", indent .. "%0")) end
		return (line:gsub("%${(.-)}", fillWord))
	end))
end

for _, name in ipairs({"cavern", "colony"}) do
	local groups, order = parse(templates .. "/" .. name .. ".template")
	local mod = {groups = groups, kinds = {}}
	for i, kindName in ipairs(split(groups.kinds[1], "%a+")) do mod.kinds[i] = newKind(kindName) end
	for _, group in ipairs(order) do
		local path = group:match("^file (.*)")
		for i = 1, not path and 0 or path:find("${name}", 1, true) and #mod.kinds or 1 do
			local kind = mod.kinds[i]
			local file = assert(io.open(output .. "/" .. name .. "/" .. path:gsub("%${name}", kind.name), "wb"))
			file:write(expand(groups[group][1], kind, mod))
			file:close()
		end
	end
end
