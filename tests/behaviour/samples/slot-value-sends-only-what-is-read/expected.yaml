private: [hidden-four, hidden-five]
steps:
  - shows: [A 1, B 2]
  - click: turn
    shows: [B 2, A 1]
