steps:
  - shows: ["-", "-"]
  - click: open 2
    shows: ["-", 2]
