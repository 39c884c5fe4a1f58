steps:
  - shows: ["a,b"]
  - click: drop
    shows: [b]
