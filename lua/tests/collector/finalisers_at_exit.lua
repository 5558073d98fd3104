kept = newproxy(true)
getmetatable(kept).__gc = function() print("finalised") end
print("end of script")
