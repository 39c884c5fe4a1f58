private: [hidden-three]
steps:
  - shows: [none]
  - click: b
    shows: [b2]
