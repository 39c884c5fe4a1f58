steps:
  - shows: ["a=1&b=2&page=0"]
  - click: up
    shows: ["a=1&b=2&page=1"]
