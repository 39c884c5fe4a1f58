steps:
  - shows: [1]
  - click: add
    shows: ["1,2,3"]
  - click: drop
    shows: ["2,3"]
