import { nameOnRemote, type Ref, type RefListing, type Stash, type Submodule, type Worktree } from './listing'

export type SectionName = 'Branches' | 'Remotes' | 'Tags' | 'Stashes' | 'Worktrees' | 'Submodules'

export type Item =
  | { kind: 'section'; section: SectionName }
  | { kind: 'folder' }
  | { kind: 'remote'; name: string }
  | { kind: 'ref'; ref: Ref }
  | { kind: 'stash'; stash: Stash }
  | { kind: 'untracked'; oid: string }
  | { kind: 'worktree'; worktree: Worktree }
  | { kind: 'submodule'; submodule: Submodule }

export interface TreeRow {
  key: string
  label: string
  depth: number
  item: Item
  /** For a row that holds others. */
  group?: { isOpen: boolean; count: number }
}

/** A longer group starts closed, so that it does not push the groups below it out of view. */
const MAX_OPEN_AT_FIRST = 25

interface Node extends Pick<TreeRow, 'key' | 'label' | 'item'> {
  children?: Node[]
  /** How many items are below this node, not counting groups. */
  count?: number
}

/** Names with slashes go into folders, which come after the names without. */
function nest(parentKey: string, named: [string, Ref][]): Node[] {
  const leaves: Node[] = []
  const folders = new Map<string, [string, Ref][]>()
  for (const [name, ref] of named) {
    const slash = name.indexOf('/')
    if (slash < 0) leaves.push({ key: ref.fullName, label: name, item: { kind: 'ref', ref } })
    else {
      const folder = name.slice(0, slash)
      if (!folders.has(folder)) folders.set(folder, [])
      folders.get(folder)!.push([name.slice(slash + 1), ref])
    }
  }
  const nested = [...folders].map(([label, inside]): Node => {
    const key = `${parentKey}/${label}`
    return { key, label, item: { kind: 'folder' }, children: nest(key, inside), count: inside.length }
  })
  return leaves.concat(nested)
}

function stashNodes(stash: Stash): Node[] {
  const { name, message, untracked: oid } = stash
  const own: Node = { key: name, label: message, item: { kind: 'stash', stash } }
  return oid ? [own, { key: `${name}^3`, label: 'Untracked files', item: { kind: 'untracked', oid } }] : [own]
}

function sectionsOf(listing: RefListing, matches: (text: string) => boolean): Node[] {
  const section = (section: SectionName, children: Node[], count = children.length): Node => ({
    key: section,
    label: section,
    item: { kind: 'section', section },
    children,
    count,
  })
  const named = (refs: Ref[]) =>
    refs.filter(({ name }) => matches(name)).map((ref): [string, Ref] => [nameOnRemote(ref), ref])
  const remotes = listing.remotes.flatMap((name): Node[] => {
    const inside = named(listing.remoteBranches.filter(({ remote }) => remote === name))
    const key = `Remotes/${name}`
    if (inside.length === 0 && !matches(name)) return []
    return [{ key, label: name, item: { kind: 'remote', name }, children: nest(key, inside), count: inside.length }]
  })
  const [branches, tags] = [named(listing.branches), named(listing.tags)]
  const stashes = listing.stashes.filter(({ name, message }) => matches(`${name} ${message}`))
  // A repository's only worktree is not worth a row.
  const worktrees = (listing.worktrees.length > 1 ? listing.worktrees : [])
    .map((worktree) => ({ worktree, label: worktree.path.split(/[\\/]/).at(-1)! }))
    .filter(({ worktree, label }) => matches(`${label} ${worktree.branch ?? ''}`))
    .map(({ worktree, label }): Node => ({
      key: `worktree ${worktree.path}`,
      label,
      item: { kind: 'worktree', worktree },
    }))
  const submodules = listing.submodules
    .filter(({ path }) => matches(path))
    .map((submodule): Node => ({
      key: `submodule ${submodule.path}`,
      label: submodule.path,
      item: { kind: 'submodule', submodule },
    }))
  return [
    section('Branches', nest('Branches', branches), branches.length),
    section('Remotes', remotes),
    section('Tags', nest('Tags', tags), tags.length),
    section('Stashes', stashes.flatMap(stashNodes), stashes.length),
    section('Worktrees', worktrees),
    section('Submodules', submodules),
  ]
}

/** `opened` holds, by key, the groups that the user has opened or closed. With a filter, every group starts open. */
export function treeRows(listing: RefListing, filter: string, opened: Record<string, boolean>): TreeRow[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean)
  const isFiltered = words.length > 0
  const rows: TreeRow[] = []
  const add = ({ children, count = 0, ...node }: Node, depth: number) => {
    if (!children) return void rows.push({ ...node, depth })
    const isOpen = opened[node.key] ?? (isFiltered || node.key === 'Branches' || count <= MAX_OPEN_AT_FIRST)
    rows.push({ ...node, depth, group: { isOpen, count } })
    if (isOpen) for (const child of children) add(child, depth + 1)
  }
  for (const section of sectionsOf(listing, (text) => words.every((word) => text.toLowerCase().includes(word)))) {
    if (!isFiltered || section.children!.length > 0) add(section, 0)
  }
  return rows
}
