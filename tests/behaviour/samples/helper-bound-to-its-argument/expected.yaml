steps:
  - shows: [start]
  - click: record
    shows: ["start,click"]
