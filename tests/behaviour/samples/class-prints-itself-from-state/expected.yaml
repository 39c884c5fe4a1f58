steps:
  - shows: ["Dear Ann!"]
  - click: rename
    shows: ["Dear Bo!"]
