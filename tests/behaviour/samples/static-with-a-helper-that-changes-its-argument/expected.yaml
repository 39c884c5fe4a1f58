static: true
steps:
  - shows: ["pear,plum"]
