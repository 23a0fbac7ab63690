import { visible } from '../../shared/util/bytes'

export const repositoryName = (root: string): string => visible(root.split(/[\\/]/).at(-1) || root)
