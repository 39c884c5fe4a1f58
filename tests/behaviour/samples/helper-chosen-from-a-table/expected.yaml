steps:
  - shows: [0]
  - click: grow
    shows: ["0,1"]
  - click: shrink
    shows: [0]
