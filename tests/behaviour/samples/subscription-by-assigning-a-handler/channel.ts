export const channel: { onmessage?: (text: string) => void } = {};
