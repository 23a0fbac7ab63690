import { chmodSync } from 'node:fs'
import { expect } from 'vitest'
import { test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { Git } from '../git/git'
import { parseStatus } from './parse-status'
import { readStatus } from '../git/working-tree/status'

test.for(['sha1', 'sha256'])('each kind of record is read, with ids of %s', async (format, { scratch }) => {
  const repo = TestRepo.create(scratch, `--object-format=${format}`)
  repo.commit({ ' edited': 'old', gone: 'old', 'made to run': 'old', twin: 'old' })
  const oid = repo.git('rev-parse', ':twin').trim()
  repo.write({ ' edited': 'new', gone: null, conflict: 'ours', added: 'new', '1 .M': 'untracked' })
  chmodSync(repo.path('made to run'), 0o755)
  repo.git('add', 'added', 'made to run')
  repo.git('rm', '-q', '--cached', 'twin')
  const stages = [2, 3].map((stage) => `100644 ${oid} ${stage}\tconflict\n`)
  repo.tryGit(['update-index', '--index-info'], { input: stages.join('') })

  const { branch, files } = parseStatus(await readStatus(new Git(repo.root)))
  const head = { mode: '100644', oid }
  expect(branch).toMatchObject({ name: 'main', commit: repo.git('rev-parse', 'HEAD').trim() })
  expect(files).toMatchObject([
    { path: ' edited', staged: null, unstaged: 'M', head: null, diskMode: '100644' },
    { path: '1 .M', untracked: true, unstaged: null },
    { path: 'added', staged: 'A', unstaged: null, head: null },
    { path: 'conflict', conflict: 'AA', staged: null, diskMode: '100644' },
    { path: 'gone', unstaged: 'D', diskMode: null },
    { path: 'made to run', staged: 'M', head, diskMode: '100755' },
    { path: 'twin', staged: 'D', untracked: true, head },
  ])
})
