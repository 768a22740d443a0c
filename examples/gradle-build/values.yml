shop:
  name: The "Corner Shop"
