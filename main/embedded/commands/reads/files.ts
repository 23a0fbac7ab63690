// What the index and the working tree hold, and the rules that apply to their paths.
import { asBytes } from '../../../../shared/util/bytes'
import { cUnquote } from '../../../../shared/util/c-quote'
import { isSubmodule } from '../../../../shared/model/entry'
import { bufferOf } from '../../../fs/buffers'
import { EMPTY_TREE, hashObject } from '../../store/objects'
import type { Index, Staged } from '../../store/staging-area'
import { Repo, gitDirAt } from '../../store/repo'
import { requireNoFilter } from '../../worktree/conversion'
import { findOthers, listedAs, type Other } from '../../worktree/others'
import { Worktree } from '../../worktree/worktree'

const INTENT_TO_ADD_FLAG = '20000000'

function others(tree: Worktree, wantsIgnored: boolean, collapses: boolean): string[] {
  const enters = ({ isIgnored }: Other) => (isIgnored === wantsIgnored ? !collapses : wantsIgnored)
  return findOthers(tree, enters)
    .filter(
      ({ kind, isIgnored, path }) =>
        isIgnored === wantsIgnored && (collapses || kind !== 'folder') && !tree.index.has(path),
    )
    .map(listedAs)
}

function entriesOf(repo: Repo, index: Index, recurses: boolean, scope = ''): [string, Staged][] {
  return index.paths.flatMap((path) =>
    index.stages(path).flatMap((entry): [string, Staged][] => {
      const gitDir = recurses && isSubmodule(entry) && gitDirAt(repo.at(`${path}/.git`))
      const inner = gitDir && new Repo(repo.call, gitDir, repo.at(path))
      return inner ? entriesOf(inner, inner.readIndex(), true, `${scope}${path}/`) : [[scope + path, entry]]
    }),
  )
}

export function lsFiles(repo: Repo): void {
  const { call } = repo
  const args = call.parse('z stage|s v debug resolve-undo recurse-submodules others exclude-standard ignored directory')
  if (args.operands.length > 0) throw call.lacks('with paths')
  const end = args.has('z') ? '\0' : '\n'
  const tree = new Worktree(repo)
  if (args.has('others'))
    return others(tree, args.has('ignored'), args.has('directory')).forEach((path) => call.print(path + end))

  const resolved = [...tree.index.resolved].sort(([a], [b]) => (a < b ? -1 : 1))
  const entries = args.has('resolve-undo')
    ? resolved.flatMap(([path, stages]) => stages.map((entry) => [path, entry] as const))
    : entriesOf(repo, tree.index, args.has('recurse-submodules'))
  const [hasTag, hasStage, hasFlags] = [args.has('v'), args.has('stage', 'resolve-undo'), args.has('debug')]
  const unmergedTag = args.has('resolve-undo') ? 'U' : 'M'
  for (const [path, { mode, oid, stage, skipWorktree, assumeUnchanged, intentToAdd }] of entries) {
    const tag = stage ? unmergedTag : skipWorktree ? 'S' : 'H'
    if (hasTag) call.print(`${assumeUnchanged ? tag.toLowerCase() : tag} `)
    call.print((hasStage ? `${mode} ${oid} ${stage}\t` : '') + path + end)
    if (hasFlags) call.print(`\n\n\n\n  flags: ${intentToAdd ? INTENT_TO_ADD_FLAG : 0}\n`)
  }
}

export async function checkAttr(repo: Repo): Promise<void> {
  const args = repo.call.parse('z stdin all')
  const attributes = await new Worktree(repo).loadAttributes()
  for (const path of repo.call.inputRecords('\0')) {
    const found = attributes.of(path)
    for (const name of args.has('all') ? [...found.keys()].filter((each) => found.get(each) !== null) : args.operands) {
      const value = found.get(name) ?? 'unspecified'
      repo.call.print(`${path}\0${name}\0${value === true ? 'set' : value === false ? 'unset' : value}\0`)
    }
  }
}

export function checkIgnore(repo: Repo): void {
  repo.call.parse('z stdin verbose non-matching no-index')
  const tree = new Worktree(repo)
  for (const written of repo.call.inputRecords('\0')) {
    const path = written.replace(/^\.\/|\/$/g, '')
    const rule = tree.ignores.ruleFor(path, written.endsWith('/') || (tree.stat(path)?.isDirectory() ?? false))
    repo.call.print([rule?.file, rule?.line, rule?.pattern, written, ''].join('\0'))
  }
}

export async function hashObjects(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('w stdin stdin-paths path= t=')
  if (args.text('t') === 'tree' && call.input === '') return call.print(`${EMPTY_TREE}\n`)
  if (args.has('t') || args.operands.length > 0) throw call.lacks('for this kind of input')
  const tree = new Worktree(repo)
  const print = async (content: Buffer) =>
    call.print(`${args.has('w') ? await repo.objects.write('blob', content) : hashObject('blob', content)}\n`)
  if (args.has('stdin-paths')) {
    for (const line of call.inputRecords()) await print(await tree.readAsStored(cUnquote(asBytes(line)) ?? line))
    return
  }
  const path = args.text('path')
  if (path) requireNoFilter(await tree.conversion(path), path)
  await print(path ? await tree.normalised(path, bufferOf(call.input)) : bufferOf(call.input))
}
