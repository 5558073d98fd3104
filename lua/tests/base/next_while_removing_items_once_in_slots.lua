local expect = require "expect"

local function drain(t)
  local count, key = 0, next(t)
  while key do
    count = count + 1
    t[key] = nil
    key = next(t, key)
  end
  return count, next(t)
end

local backwards = { name = 1 }
backwards[2], backwards.other = 2, 3
backwards[1] = 1
expect.results(drain(backwards))(4, nil)

local refilled = { name = 1 }
refilled[3] = 3
refilled[3] = nil
for i = 1, 3 do refilled[i] = i end
expect.results(drain(refilled))(4, nil)
