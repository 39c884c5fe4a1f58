steps:
  - shows: [1]
  - click: restock
    shows: [9]
