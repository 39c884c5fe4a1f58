steps:
  - shows: [a, b]
  - click: add
    shows: [a, "b,x"]
  - click: add
    shows: ["a,x", "b,x"]
