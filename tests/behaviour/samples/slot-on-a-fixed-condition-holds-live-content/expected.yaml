steps:
  - shows: [0, none, ".", "2."]
  - click: first
    shows: [0, none, 0, ".", "2."]
  - click: second
    shows: [0, none, 0, none, ".", "2."]
  - click: third
    shows: [0, none, 0, none, none, ".", "2."]
  - click: up
    shows: [1, none, 1, none, none, ".", "2."]
