export const commands = {
  grow: (list: number[]) => void list.push(list.length),
  shrink: (list: number[]) => void list.pop(),
};
