steps:
  - shows: [unread]
  - click: write
    shows: [unread]
  - click: read
    shows: ["a,b"]
