// Where the links of the output lead, and its button.
import { flushSync } from 'react-dom'
import { readInvocation, type Invocation } from '../../../../shared/command/invocation'
import { optionsOf, sortWords } from '../../../../shared/command/value-options'
import type { LinkTarget } from '../../../../shared/features/command/output'
import { sameViewOf, type SameView } from '../../../../shared/features/command/same-view'
import { qualified, quoteTerm } from '../../../../shared/features/history/search'
import type { SectionName } from '../../../../shared/features/refs/tree'
import { joinField } from '../../../../shared/pathspec/field'
import { literalElement } from '../../../../shared/pathspec/literal'
import { toBytes } from '../../../../shared/util/bytes'
import { attempt } from '../../../data/notices'
import { sidebarOpenerSlot, useSidebarLayout } from '../../../data/sidebar'
import { showInChanges } from '../../changes/open'
import { showBlame, showCommit, showFileHistory, showPage, showSearch, showTree } from '../../history/open'
import { currentListing } from '../../refs/queries'
import { showReflog, useRefs } from '../../refs/store'

function refNamed(name: string) {
  const { branches, remoteBranches, tags } = currentListing()
  return [...branches, ...remoteBranches, ...tags].find((ref) => ref.name === name || ref.fullName === name)
}

const isRevision = (word: string) =>
  /^([A-Z_]*HEAD|@|stash|[0-9a-f]{4,64})$|^[^:]*([~^]|@\{|\.\.(?!\/))/.test(word) || refNamed(word) !== undefined

function showSection(section: SectionName): void {
  useSidebarLayout.setState(({ opened }) => ({ opened: { ...opened, [section]: true } }))
  useRefs.setState({ filter: '', activeKey: section })
  flushSync(() => sidebarOpenerSlot.values[0]?.())
  document.getElementById('ref-tree')?.focus()
}

function searchFor({ by, text }: Extract<SameView, { kind: 'history' }>) {
  if (by === 'content' || by === 'regex') return { by, text }
  return { text: text && (by === 'message' ? quoteTerm(text) : qualified(by === 'author' ? by : 'rev', text)) }
}

function buttonFor(view: SameView): [label: string, show: () => void] {
  switch (view.kind) {
    case 'changes':
      return ['Show in Changes', () => attempt(showInChanges(view.elements, view.isStaged ? 'staged' : 'unstaged'))]
    case 'history':
      return ['Show in History', () => showSearch({ ...searchFor(view), pattern: joinField(view.elements) })]
    case 'commit':
      return ['Show the commit', () => showCommit(view.revision)]
    case 'comparison':
      return ['Show the comparison', () => showPage({ ...view, kind: 'compare' })]
    case 'tree':
      return ['Show the files', () => showTree(view.revision, view.path ? toBytes(view.path) : undefined)]
    case 'blame':
      return ['Show the blame', () => showBlame(toBytes(view.path.replace(/^\.\//, '')), view.revision)]
    case 'reflog':
      return [
        'Show the reflog',
        () => showReflog(refNamed(view.ref)?.fullName ?? (/^(refs\/)?stash$/.test(view.ref) ? 'refs/stash' : 'HEAD')),
      ]
    case 'refs':
      return [`Show ${view.section.toLowerCase()}`, () => showSection(view.section)]
  }
}

export function sameViewAs(argv: string[]): { view: SameView; label: string; show: () => void } | null {
  const view = sameViewOf(argv, isRevision)
  if (!view) return null
  const [label, show] = buttonFor(view)
  return { view, label, show }
}

/** After -C, most commands print paths from that folder. As links, they would lead to other files of the same name. */
export function printsPathsFromTop(argv: string[]): boolean {
  const { globals, name } = readInvocation(argv)
  return /^(diff|log|show|whatchanged)$/.test(name) || globals.every(({ flag }) => flag !== '-C')
}

/** The commit that `git grep` has searched, if it names just one. */
function searchedRevision(invocation: Invocation): string | undefined {
  const startsWithPattern = optionsOf(invocation, 'e= f=').length === 0
  const revisions = sortWords(invocation)
    .operands.slice(startsWithPattern ? 1 : 0)
    .filter(isRevision)
  return revisions.length === 1 ? revisions[0] : undefined
}

/** The panel stays open, so that one link after another can be followed. */
export function openLink(target: LinkTarget, argv: string[]): void {
  if (target.kind === 'commit') return showCommit(target.oid)
  const { path, line, isChanged } = target
  const view = sameViewOf(argv, isRevision)
  const invocation = readInvocation(argv)
  if (invocation.name === 'grep') showPage({ kind: 'blame', path, line, revision: searchedRevision(invocation) })
  else if (line !== undefined) showPage({ kind: 'blame', path, line })
  else if (view?.kind === 'commit') showCommit(view.revision, path)
  else if (isChanged && (!view || view.kind === 'changes'))
    attempt(showInChanges([literalElement(path)], view?.isStaged ? 'staged' : 'unstaged'))
  else showFileHistory(path)
}
