steps:
  - shows: [cart]
  - click: next
    shows: [pay]
