export const byName = <Row extends { name: string }>(rows: Row[]) => rows.sort((a, b) => a.name.localeCompare(b.name));
