steps:
  - shows: ["a,b"]
  - click: swap
    shows: ["b,a"]
