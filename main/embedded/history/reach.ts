import { isSubmodule } from '../../../shared/model/entry'
import { bytesOf } from '../../fs/buffers'
import type { Repo } from '../store/repo'
import { treeOf } from './commits'
import { peel } from './revisions'
import { FOLDER, readLevel } from '../store/trees'
import { beyond } from './walk'

export interface Range {
  tips: string[]
  known: string[]
}

export async function commitsAmong(repo: Repo, oids: string[]): Promise<string[]> {
  const commits: (string | null)[] = []
  for (const oid of new Set(oids)) commits.push(await peel(repo, oid, 'commit'))
  return commits.filter((oid) => oid !== null)
}

/** Every object that the tips reach and that `known` may not. */
export async function objectsIn(repo: Repo, { tips, known }: Range): Promise<string[]> {
  const found = new Set<string>()
  const addTree = async (tree: string, others: string[]): Promise<void> => {
    if (others.includes(tree) || found.has(tree)) return
    found.add(tree)
    const levels = await Promise.all(others.map((oid) => readLevel(repo, oid)))
    for (const [name, entry] of await readLevel(repo, tree)) {
      const before = levels.flatMap((level) => level.get(name)?.oid ?? [])
      if (entry.mode === FOLDER) await addTree(entry.oid, before)
      else if (!isSubmodule(entry) && !before.includes(entry.oid)) found.add(entry.oid)
    }
  }
  for (let oid of tips.filter((tip) => !known.includes(tip))) {
    let object = await repo.objects.tryRead(oid)
    for (; object?.type === 'tag'; object = await repo.objects.tryRead(oid)) {
      found.add(oid)
      oid = bytesOf(object.content.subarray(7, 47))
    }
    if (object?.type === 'tree') await addTree(oid, [])
    if (object?.type === 'blob') found.add(oid)
  }
  for (const commit of await beyond(repo, await commitsAmong(repo, tips), await commitsAmong(repo, known))) {
    found.add(commit.oid)
    await addTree(commit.tree, await Promise.all(commit.parents.map((parent) => treeOf(repo, parent))))
  }
  return [...found]
}
