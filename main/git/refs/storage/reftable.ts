import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { asBytes, toBytes, toText, type Bytes } from '../../../../shared/util/bytes'
import { bytesOf } from '../../../fs/buffers'
import type { Git } from '../../git'
import { readObjectSizes } from '../../objects/cat-file'
import { askHead } from '../ask-head'
import { isPerWorktree, type GitFolders, type RefStorage } from './storage'

/** A line of a reflog's file: the old and the new object, who moved the ref and when, and why. */
const LOG_LINE = /^\w+ (\w+) (.*?) <(.*?)> (\d+ [+-]\d{4})(?:\t([^\n]*))?$/

interface LogEntry {
  oid: string
  message: string
  /** Makes Git record the entry with its own name and time. */
  env: Record<string, string>
}

function parseLog(log: Bytes): LogEntry[] {
  return toText(log)
    .split('\n')
    .flatMap((line) => {
      const [, oid, name = '', email = '', date, message = ''] = LOG_LINE.exec(line) ?? []
      const env = { GIT_COMMITTER_NAME: name || 'unknown', GIT_COMMITTER_EMAIL: email, GIT_COMMITTER_DATE: `@${date}` }
      return oid ? { oid, message, env } : []
    })
}

/** Refs in a reftable, or in any other format that only Git reads. */
export class Reftable implements RefStorage {
  constructor(
    private readonly git: Git,
    private readonly folders: GitFolders,
    private readonly refFolderOf: (gitDir: string) => string,
  ) {}

  async readPseudoRefs(names: readonly string[]): Promise<Map<string, Bytes>> {
    if (names.length === 0) return new Map()
    // Unlike rev-parse, this never takes a branch of the same name for the pseudo-ref.
    const args = ['for-each-ref', '--include-root-refs', '--format=%(refname) %(objectname) %(symref)', ...names]
    const lines = (await this.git.output(args)).toString().matchAll(/^(\w+) (\w+) (.*)$/gm)
    return new Map([...lines].map(([, name, oid, target]) => [name!, toBytes(`${target ? `ref: ${target}` : oid}\n`)]))
  }

  async writePseudoRefs(values: ReadonlyMap<string, Bytes | null>): Promise<void> {
    const lines: string[] = []
    for (const [name, text] of values) {
      const value = text && toText(text).trim()
      if (value?.startsWith('ref: ')) await this.git.output(['symbolic-ref', name, value.slice('ref: '.length)])
      else lines.push(value ? `update ${name} ${value}\n` : `delete ${name}\n`)
    }
    if (lines.length > 0) await this.git.output(['update-ref', '--no-deref', '--stdin'], { input: lines.join('') })
  }

  async readHeadIn(gitDir: string): Promise<string | null> {
    return existsSync(join(gitDir, 'HEAD')) ? askHead(this.git, gitDir) : null
  }

  /** Git shows only an entry's new object, and no entry whose commit is gone. So each starts where the last ended. */
  async readLog(name: string): Promise<Bytes | null> {
    const options = ['--walk-reflogs', '--no-show-signature', '--date=raw', '--format=%H %gd %gn <%ge>%x09%gs']
    const { stdout } = await this.git.attempt(['log', ...options, name, '--'])
    const entries = [...bytesOf(stdout).matchAll(/^(\w+) \S*@\{(.*?)\} ([^\t\n]*)\t([^\n]*)\n/gm)].reverse()
    const lines = entries.map(([, oid, date, who, message], at) => {
      const old = entries[at - 1]?.[1] ?? '0'.repeat(oid!.length)
      return `${old} ${oid} ${who} ${date}${message && `\t${message}`}\n`
    })
    return lines.length > 0 ? asBytes(lines.join('')) : null
  }

  async writeLog(name: string, log: Bytes | null): Promise<void> {
    const all = log ? parseLog(log) : []
    const sizes = await readObjectSizes(
      this.git,
      all.map(({ oid }) => oid),
    )
    const entries = all.filter((_, at) => sizes[at] !== null)
    const usage = entries.length > 0 ? await this.git.attempt(['reflog', '-h']) : null
    const needsMoving = usage !== null && !(usage.stdout.toString() + usage.stderr).includes('reflog write')
    // HEAD cannot be deleted and made again, so it keeps the entries that it has.
    if (needsMoving && name === 'HEAD') return
    // This fails if there is no reflog, which is as good.
    await this.git.attempt(['reflog', 'expire', '--expire=all', name])
    if (needsMoving) return this.writeLogByMoving(name, entries)
    for (const [at, { oid, message, env }] of entries.entries()) {
      const old = entries[at - 1]?.oid ?? '0'.repeat(oid.length)
      await this.git.output(['reflog', 'write', '--', name, old, oid, message], { env })
    }
  }

  locksOf(name: string, { gitDir }: { gitDir: string }): string[] {
    return [
      join(this.refFolderOf(isPerWorktree(name) ? gitDir : this.folders.commonDir), 'reftable', 'tables.list.lock'),
    ]
  }

  /** For a Git that lacks `reflog write`: moves the ref through its old values. An entry that moved nothing is lost. */
  private async writeLogByMoving(name: string, entries: LogEntry[]): Promise<void> {
    const tip = await this.git.line(['rev-parse', '--quiet', '--verify', name])
    if (tip === null) return
    const update = ['-c', 'core.hooksPath=/dev/null', 'update-ref', '--no-deref', '--create-reflog']
    try {
      await this.git.output(['-c', 'core.hooksPath=/dev/null', 'update-ref', '--no-deref', '-d', name])
      for (const { oid, message, env } of entries)
        await this.git.output([...update, ...(message ? ['-m', message] : []), name, oid], { env })
    } finally {
      await this.git.output([...update, name, tip])
    }
  }
}
