import { MODE } from '../../../../shared/model/entry'
import { bytesOf } from '../../../fs/buffers'
import { objectNamed, resolve, treeNamed } from '../../history/revisions'
import { filesOf } from '../../store/trees'
import type { ObjectType } from '../../store/objects'
import type { Repo } from '../../store/repo'
import { changesOnCheckout, convertsLineEnds, requireNoFilter } from '../../worktree/conversion'
import { Worktree } from '../../worktree/worktree'

async function checkedOut(tree: Worktree, oid: string, path: string): Promise<string> {
  const [content, conversion] = [bytesOf(await tree.repo.objects.read(oid)), await tree.conversion(path)]
  requireNoFilter(conversion, path)
  if (changesOnCheckout(conversion, content)) throw convertsLineEnds(path)
  return content
}

async function describe(repo: Repo, name: string, format: string): Promise<string> {
  const oid = await resolve(repo, name)
  const object = oid && (await repo.objects.tryRead(oid))
  const isAmbiguous = !oid && /^[0-9a-f]{4,}$/.test(name) && repo.objects.startingWith(name).length > 1
  if (!object) return `${name} ${isAmbiguous ? 'ambiguous' : 'missing'}`
  const fields: Record<string, string | number> = { name: oid, type: object.type, size: object.content.length }
  return format.replace(/%\(object(name|type|size)\)/g, (_, field: string) => String(fields[field]))
}

export async function catFile(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse('batch-check= batch= filters path= p')
  const [format, marker, path] = [args.text('batch-check'), args.text('batch'), args.text('path')]
  if (format) for (const name of call.inputRecords()) call.print(`${await describe(repo, name, format)}\n`)
  else if (marker && args.has('filters')) {
    const tree = new Worktree(repo)
    for (const line of call.inputRecords())
      call.print(`${marker}\n${await checkedOut(tree, line.slice(0, 40), line.slice(41))}\n`)
  } else if (marker) {
    for (const name of call.inputRecords()) {
      const object = await repo.objects.tryRead(name)
      call.print(`${await describe(repo, name, marker)}\n${object ? `${bytesOf(object.content)}\n` : ''}`)
    }
  } else if (path) call.print(await checkedOut(new Worktree(repo), args.operands[0]!, path))
  else {
    const [type, name] = args.has('p') ? [undefined, args.operands[0]] : args.operands
    if (name === undefined) throw call.lacks('in this form')
    const oid = await objectNamed(repo, name)
    if (!type && (await repo.objects.tryRead(oid))?.type === 'tree') throw call.lacks('-p of a tree')
    call.print(bytesOf(await repo.objects.read(oid, type as ObjectType | undefined)))
  }
}

export async function lsTree(repo: Repo): Promise<void> {
  const args = repo.call.parse('r z full-tree name-only')
  if (!args.has('r') || args.operands.length !== 1) throw repo.call.lacks('other than of a whole tree')
  const [isBare, end] = [args.has('name-only'), args.has('z') ? '\0' : '\n']
  for (const [path, { mode, oid }] of await filesOf(repo, await treeNamed(repo, args.operands[0]!)))
    repo.call.print((isBare ? '' : `${mode} ${mode === MODE.submodule ? 'commit' : 'blob'} ${oid}\t`) + path + end)
}

export async function packObjects(repo: Repo): Promise<void> {
  repo.call.parse('quiet stdout window=')
  repo.call.print(bytesOf(await repo.objects.pack(repo.call.inputRecords())))
}
