steps:
  - shows: [plain 0, own 0]
  - click: up
    shows: [plain 1, own 1]
