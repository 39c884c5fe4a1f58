export function sortBy<Row>(rows: Row[], key: (row: Row) => number): Row[];
