steps:
  - shows: [a]
  - click: add
    shows: ["a,b"]
