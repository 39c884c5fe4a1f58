private: [parser-code]
steps:
  - shows: [Text, 1]
  - click: comment
    shows: [Text, 2]
