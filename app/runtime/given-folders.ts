import type { GivenFolders } from '../../main/git/discover'

export interface FolderOptions {
  'git-dir'?: string
  'work-tree'?: string
}

/** As in Git, an option goes before its variable. */
export const givenFolders = (options: FolderOptions): GivenFolders => ({
  gitDir: options['git-dir'] ?? process.env.GIT_DIR,
  workTree: options['work-tree'] ?? process.env.GIT_WORK_TREE,
})

/** Turns `--git-dir <dir>` into `--git-dir=<dir>`, so that the value is not taken for an operand. */
export function joinFolderOptions(words: readonly string[]): string[] {
  const takesValue = (at: number) => /^--(git-dir|work-tree)$/.test(words[at] ?? '') && at + 1 < words.length
  return words.flatMap((word, at) => (takesValue(at - 1) ? [] : takesValue(at) ? `${word}=${words[at + 1]}` : word))
}

export function folderOptionsIn(joined: readonly string[]): FolderOptions {
  const valueOf = (name: string) => joined.findLast((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3)
  return { 'git-dir': valueOf('git-dir'), 'work-tree': valueOf('work-tree') }
}
