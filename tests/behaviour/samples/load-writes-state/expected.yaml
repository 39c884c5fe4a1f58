steps:
  - shows: [pear]
  - click: add
    shows: ["pear,plum"]
