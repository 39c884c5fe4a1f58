steps:
  - shows: ["1,2"]
  - click: more
    shows: ["1,2,3"]
