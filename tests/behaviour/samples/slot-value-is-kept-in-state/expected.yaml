private: [hidden-seven]
steps:
  - shows: [none]
  - click: b
    shows: [2 true]
