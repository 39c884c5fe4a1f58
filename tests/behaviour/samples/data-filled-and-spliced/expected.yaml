steps:
  - shows: ["1,2,3"]
  - click: fill
    shows: ["1,0,0"]
  - click: cut
    shows: ["0,0"]
