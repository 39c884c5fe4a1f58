private: [hidden-two]
steps:
  - shows: [a 0]
  - click: up
    shows: [a 1]
