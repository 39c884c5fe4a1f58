steps:
  - shows: [none, a]
  - click: copy
    shows: ["a,b", a]
