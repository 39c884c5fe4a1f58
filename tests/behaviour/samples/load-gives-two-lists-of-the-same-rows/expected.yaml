private: [unlisted@example.com]
steps:
  - shows: ["Ann,Bo"]
  - click: write
    shows: ["Ann,Bo ann@example.com"]
