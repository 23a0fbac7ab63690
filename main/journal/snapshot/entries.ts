import { chmod, mkdir, symlink, writeFile } from 'node:fs/promises'
import type { Bytes } from '../../../shared/util/bytes'
import { MODE, type IndexEntry } from '../../../shared/model/entry'
import { folderOf } from '../../../shared/util/paths'
import { joinNul } from '../../fs/buffers'
import { absolutePath } from '../../fs/inspect'
import type { Git } from '../../git/git'
import { withTemporaryFolder } from '../../git/scratch-index'
import { writeIndexRecords } from '../../git/index-file/update-index'
import type { ItemOf } from '../items'

type PathEntry = IndexEntry & { path: Bytes }

const ADD_INTENTS = ['--literal-pathspecs', 'add', '-N', '-f', '--pathspec-from-file=-', '--pathspec-file-nul']

/** Only `git add -N` sets the flag, and it needs a file. Stand-ins in a scratch folder do for the real ones. */
function markIntents(git: Git, intents: PathEntry[]): Promise<void> {
  return withTemporaryFolder(async (folder) => {
    for (const { path, mode } of intents) {
      const standIn = absolutePath({ folder }, path)
      await mkdir(absolutePath({ folder }, folderOf(path)), { recursive: true })
      if (mode === MODE.symlink) await symlink('.', standIn)
      else await writeFile(standIn, '').then(() => chmod(standIn, mode === MODE.executable ? 0o755 : 0o644))
    }
    const globals = ['-c', 'core.fileMode=true', '-c', 'core.sparseCheckout=false', '-c', 'core.fsmonitor=false']
    await git.output([...globals, `--work-tree=${folder}`, ...ADD_INTENTS], {
      input: joinNul(intents.map(({ path }) => path)),
    })
  })
}

export async function restoreEntries(git: Git, items: ItemOf<'entry'>[]): Promise<void> {
  if (items.length === 0) return
  const entries = items.flatMap(({ name, value }) => value.map((entry) => ({ ...entry, path: name })))
  const isIntent = ({ intentToAdd, mode }: PathEntry) => intentToAdd && mode !== MODE.submodule
  const oidLength =
    entries[0]?.oid.length ?? ((await git.line(['rev-parse', '--show-object-format'])) === 'sha256' ? 64 : 40)
  const removals = items.map(({ name }) => ({ path: name, mode: '0', oid: '0'.repeat(oidLength) }))
  await writeIndexRecords(git, [...removals, ...entries.filter((entry) => !entry.intentToAdd)])
  if (entries.some(isIntent)) await markIntents(git, entries.filter(isIntent))

  const run = async (args: string[], chosen: PathEntry[]) => {
    if (chosen.length > 0) await git.output(args, { input: joinNul(chosen.map(({ path }) => path)) })
  }
  const repositories = entries.filter((entry) => entry.intentToAdd && !isIntent(entry))
  await run(ADD_INTENTS, repositories)
  const flag = (name: string) => ['update-index', name, '-z', '--stdin']
  await run(
    flag('--skip-worktree'),
    entries.filter(({ skipWorktree }) => skipWorktree),
  )
  await run(
    flag('--assume-unchanged'),
    entries.filter(({ assumeUnchanged }) => assumeUnchanged),
  )
  // Entries written this way have no timestamps, and every later status would have to read their files.
  await git.attempt(['update-index', '-q', '--unmerged', '--refresh'])
}
