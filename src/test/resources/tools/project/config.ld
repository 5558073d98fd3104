project = "Inventory"
file = "src"
