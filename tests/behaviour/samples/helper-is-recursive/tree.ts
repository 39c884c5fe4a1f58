export interface Tree {
  open: boolean;
  branches: Tree[];
}

export function openAll(tree: Tree) {
  tree.open = true;
  tree.branches.forEach(openAll);
}
