private: [private.example]
steps:
  - shows: [1, 2, 3]
  - fill: Search
    with: Tid
    shows: [3]
