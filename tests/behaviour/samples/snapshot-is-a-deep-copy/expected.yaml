steps:
  - shows: [none, a]
  - click: keep
    shows: [a, "a,b"]
