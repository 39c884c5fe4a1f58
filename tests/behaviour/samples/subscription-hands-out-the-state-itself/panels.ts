export const panels: { open: boolean }[] = [];

export const closeAll = () => panels.forEach((panel) => (panel.open = false));
