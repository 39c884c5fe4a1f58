steps:
  - shows: [a]
  - click: add
    shows: ["a,b"]
  - click: reset
    shows: [a]
