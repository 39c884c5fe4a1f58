private: [hidden-six]
steps:
  - shows: [none]
  - click: pick
    shows: [a 1]
