steps:
  - shows: ["-1"]
  - click: count
    shows: [1]
  - click: hide
    shows: [1]
  - click: count
    shows: [0]
