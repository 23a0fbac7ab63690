// The plumbing commands that undo, diffs and rehearsals write with.
import { resolve } from 'node:path'
import { Config } from '../../formats/config/config'
import { ConfigFile, normalKey } from '../../formats/config/file'
import { bufferOf } from '../../fs/buffers'
import { readBytes } from '../../fs/sync'
import { Failure, type Call } from '../call'
import { guardRefs, requireNoLinks } from '../guards'
import { objectNamed } from '../history/revisions'
import { editConfig, globalFile, loadConfig } from '../store/config'
import { Repo } from '../store/repo'
import { staged } from '../store/staging-area'
import { Worktree } from '../worktree/worktree'
import { requireSafePath } from '../worktree/write'

export function updateIndex(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('z stdin index-info q unmerged refresh skip-worktree assume-unchanged')
  if (args.operands.length > 0) throw call.lacks('with paths')
  const [skipWorktree, assumeUnchanged] = [args.get('skip-worktree'), args.get('assume-unchanged')]
  const flags = Object.fromEntries(
    Object.entries({ skipWorktree, assumeUnchanged }).filter(([, on]) => on !== undefined),
  )
  return Worktree.edit(repo, async (tree) => {
    for (const record of call.inputRecords('\0')) {
      if (args.has('index-info')) {
        const [, mode = '', oid = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(record) ?? []
        requireSafePath(path)
        if (mode === '0') tree.index.remove(path)
        else tree.index.set(path, staged({ mode, oid }, { stage: Number(stage) }))
      } else {
        const entry = tree.index.entry(record)
        if (!entry) throw new Failure(`${record} cannot be flagged`)
        tree.index.set(record, { ...entry, ...flags })
      }
    }
    if (args.has('refresh')) await tree.refresh()
  })
}

export async function updateRef(repo: Repo): Promise<void> {
  const args = repo.call.parse('m= no-deref stdin')
  guardRefs(repo)
  const commands = args.has('stdin')
    ? repo.call.inputRecords().map((line) => line.split(' '))
    : [['update', ...args.operands]]
  for (const [command, written = '', value = ''] of commands) {
    const name = args.has('no-deref') ? written : repo.refs.target(written)
    if (command === 'delete') repo.refs.delete(name)
    else repo.refs.set(name, await objectNamed(repo, value), args.text('m') ?? '')
  }
}

export function symbolicRef(repo: Repo): number {
  const { call, refs } = repo
  const args = call.parse('quiet|q short m=')
  const [name = '', target] = args.operands
  if (target?.startsWith('refs/') === false) throw new Failure(`${target} is not below refs/`)
  if (target) requireNoLinks(repo, 'refs', 'logs')
  if (target) refs.set(name, target, args.text('m') ?? null)
  else if (refs.target(name) === name) return 1
  else call.print(`${refs.target(name).replace(args.has('short') ? /^refs\/heads\// : /^$/, '')}\n`)
  return 0
}

export async function unpackObjects(repo: Repo): Promise<void> {
  repo.call.parse('q')
  requireNoLinks(repo, 'objects')
  await repo.objects.addPack(bufferOf(repo.call.input))
}

export function configCommand(call: Call): number {
  const args = call.parse('list z get local global file= add unset unset-all')
  const [key = '', value, extra] = args.operands
  if (extra !== undefined) throw call.lacks('with a value pattern')
  const named = args.has('global') ? globalFile(call) : args.has('file') && resolve(call.folder, args.text('file')!)
  const path = () => named || `${Repo.open(call).commonDir}/config`
  if (!named && (value !== undefined || args.has('unset', 'unset-all'))) requireNoLinks(Repo.open(call), 'config')
  if (value !== undefined) editConfig(call, path(), (file) => file[args.has('add') ? 'add' : 'set'](key, value))
  else if (args.has('unset', 'unset-all')) editConfig(call, path(), (file) => void file.unset(key))
  else {
    const alone = (named || args.has('local')) && new Config(new ConfigFile(readBytes(path()) ?? '', path()).settings())
    const config = alone || (Repo.find(call)?.config ?? loadConfig(call))
    const [between, end] = args.has('z') ? ['\n', '\0'] : ['=', '\n']
    if (args.has('list'))
      for (const setting of config.settings)
        call.print(setting.key + (setting.value === null ? '' : between + setting.value) + end)
    else if (config.get(normalKey(key)) === undefined) return 1
    else call.print(config.get(normalKey(key))! + end)
  }
  return 0
}
