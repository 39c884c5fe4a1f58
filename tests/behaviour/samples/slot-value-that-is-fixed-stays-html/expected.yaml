static: true
private: [hidden-one]
steps:
  - shows: [a, b]
