steps:
  - shows: ["a,b,c"]
  - click: next
    shows: ["b,c,a"]
