steps:
  - shows: ["0:"]
  - click: next
    shows: ["1:1"]
  - click: next
    shows: ["2:1,2"]
