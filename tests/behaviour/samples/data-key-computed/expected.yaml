steps:
  - shows: ["0:0"]
  - click: no
    shows: ["0:1"]
