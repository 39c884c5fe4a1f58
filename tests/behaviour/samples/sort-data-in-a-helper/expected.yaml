steps:
  - shows: [Cy, Al]
  - click: sort
    shows: [Al, Cy]
