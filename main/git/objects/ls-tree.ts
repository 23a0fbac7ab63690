import type { Git } from '../git'

export const readTree = (git: Git, oid: string): Promise<Uint8Array> =>
  git.output(['ls-tree', '-r', '-z', '--full-tree', oid])

export const readTreeId = async (git: Git, commit: string): Promise<string> =>
  (await git.output(['rev-parse', '--verify', `${commit}^{tree}`])).toString().trim()
