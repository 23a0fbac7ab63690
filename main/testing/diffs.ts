import { execFileSync } from 'node:child_process'
import { DEFAULT_DIFF_OPTIONS, NOT_EXPANDED } from '../../shared/diff/options'
import { unpackFiles } from '../../shared/ipc/diff'
import { toBytes } from '../../shared/util/bytes'
import { Repository } from '../session/repository'
import type { TestRepo } from './repo'

const SIGNS = { context: ' ', added: '+', removed: '-' }

export const inEncoding = (encoding: string, text: string) =>
  execFileSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text })

/** A file in the last commit against its parent. */
export function lastChange(repo: TestRepo, name: string) {
  const side = (commit: string) => {
    const [mode, , oid] = repo.git('ls-tree', commit, '--', name).split(/\s/)
    return oid ? { kind: 'blob', oid, mode } : null
  }
  return { kind: 'sides', comparison: { path: toBytes(name), from: side('HEAD^'), to: side('HEAD') } }
}

/** The diff as the window gets it, with `shown` as the lines of a patch. A name stands for its unstaged changes. */
export async function viewDiff(repo: TestRepo | Pick<Repository, 'engine'>, file, options = {}, expansion = {}) {
  const { engine } = 'engine' in repo ? repo : await Repository.openHere(repo.root)
  const target = typeof file === 'string' ? { kind: 'section', section: 'unstaged', path: toBytes(file) } : file
  const view = { options: { ...DEFAULT_DIFF_OPTIONS, ...options }, expansion: { ...NOT_EXPANDED, ...expansion } }
  const diff = await engine.fileDiff(target, view)
  const rows = await engine.fileDiffRows(target, view, 'unified', 0, 1000)
  const shown = rows.map((row) =>
    row.kind === 'line'
      ? SIGNS[row.line.kind] + row.line.text
      : row.kind === 'hunk'
        ? `${row.header} ${row.heading}`.trimEnd()
        : `(${row.hidden.from} to ${row.hidden.to - 1})`,
  )
  const lines = rows.flatMap((row) => row.line ?? [])
  /** The payload that picks the changed lines that pass the test. */
  const pick = (isPicked) => ({
    comparison: diff.comparison,
    digest: diff.body.digest,
    options: view.options,
    ranges: lines
      .filter((line) => line.kind !== 'context' && isPicked(line))
      .map(({ id }) => ({ from: id, to: id + 1 })),
  })
  return { ...diff, rows, lines, shown, pick }
}

/** The hunks that a Git command prints. */
export const hunksOf = (repo: TestRepo, ...args: string[]) =>
  repo
    .git(...args)
    .replace(/^[^]*?^(?=@@)/m, '')
    .split('\n')
    .slice(0, -1)

export const filesOf = async (engine, source, only = null) => unpackFiles(source, await engine.diffFiles(source, only))
