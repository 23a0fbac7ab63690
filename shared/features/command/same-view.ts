// Which part of the window shows what a read prints.
import { readInvocation } from '../../command/invocation'
import { sortWords } from '../../command/value-options'
import { lookUp } from '../../util/look-up'
import type { SectionName } from '../refs/tree'

export type SameView =
  | { kind: 'changes'; elements: string[]; isStaged: boolean }
  | { kind: 'history'; by: 'message' | 'author' | 'content' | 'regex' | 'revision'; text: string; elements: string[] }
  | { kind: 'commit'; revision: string }
  | { kind: 'comparison'; from: string; to: string; fromBase: boolean }
  | { kind: 'tree'; revision: string; path?: string }
  | { kind: 'blame'; path: string; revision?: string }
  | { kind: 'reflog'; ref: string }
  | { kind: 'refs'; section: SectionName }

const SECTIONS: Record<string, SectionName> = {
  branch: 'Branches',
  'show-branch': 'Branches',
  tag: 'Tags',
  remote: 'Remotes',
  stash: 'Stashes',
  worktree: 'Worktrees',
  submodule: 'Submodules',
}

const SEARCHES = { '--grep': 'message', '--author': 'author', '-S': 'content', '-G': 'regex' } as const

/** Without a `--`, Git takes each word for a revision if it can, and `isRevision` has to tell. */
export function sameViewOf(argv: readonly string[], isRevision: (word: string) => boolean): SameView | null {
  const { globals, name, args } = readInvocation(argv)
  // Paths would start elsewhere, or it is another repository.
  if (globals.some(({ flag }) => /^(-C|--git-dir|--work-tree)$/.test(flag))) return null
  const { operands: words, afterSeparator } = sortWords({ name, args })
  const revisions = afterSeparator ? words : words.filter(isRevision)
  const elements = afterSeparator ?? words.filter((word) => !isRevision(word))
  const [revision, second] = revisions

  if (name === 'stash' && words[0] === 'show')
    return { kind: 'commit', revision: (words[1] ?? '0').replace(/^\d+$/, 'stash@{$&}') }
  const section = lookUp(SECTIONS, name)
  if (section) return { kind: 'refs', section }
  if (name === 'status') return { kind: 'changes', elements: [...revisions, ...elements], isStaged: false }
  if (name === 'reflog') return { kind: 'reflog', ref: revision ?? 'HEAD' }
  if (name === 'ls-tree') return { kind: 'tree', revision: words[0] ?? 'HEAD' }
  if (name === 'blame' || name === 'annotate')
    return elements[0] ? { kind: 'blame', path: elements[0], revision } : null
  if (name === 'show') {
    const [, commit, path] = /^([^:{]+):(.*)$/s.exec(words[0] ?? '') ?? []
    return commit ? { kind: 'tree', revision: commit, path } : { kind: 'commit', revision: revision ?? 'HEAD' }
  }
  if (name === 'diff' && !args.includes('--no-index')) {
    const [, from, dots, to] = /^(.*?)(\.\.\.?)(.*)$/s.exec(revision ?? '') ?? []
    if (dots) return { kind: 'comparison', from: from || 'HEAD', to: to || 'HEAD', fromBase: dots === '...' }
    if (second) return { kind: 'comparison', from: revision!, to: second, fromBase: args.includes('--merge-base') }
    const isStaged = args.includes('--cached') || args.includes('--staged')
    // No view compares the files on disk with an older commit.
    return (revision ?? 'HEAD') === 'HEAD' ? { kind: 'changes', elements, isStaged } : null
  }
  if (!/^(log|shortlog|whatchanged|rev-list)$/.test(name)) return null
  for (const [flag, by] of Object.entries(SEARCHES)) {
    const at = args.findIndex((word) => word === flag || word.startsWith(flag.length > 2 ? `${flag}=` : flag))
    const text = args[at] === flag ? args[at + 1] : args[at]?.slice(flag.length > 2 ? flag.length + 1 : 2)
    if (text !== undefined) return { kind: 'history', by, text, elements }
  }
  const range = revisions.find((word) => word.includes('..'))
  return { kind: 'history', by: range ? 'revision' : 'message', text: range ?? '', elements }
}
