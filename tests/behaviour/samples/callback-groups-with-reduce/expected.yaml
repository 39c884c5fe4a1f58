steps:
  - shows: ["pear,fig"]
  - click: nuts
    shows: [pecan]
