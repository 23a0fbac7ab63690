import { diffOf, type PatchFile } from '../../../shared/features/review/mail'
import { splitDiff } from '../../../shared/features/review/split-diff'
import { parseSubject } from '../../../shared/features/review/subject'
import { bytesOf, textOf } from '../../fs/buffers'
import type { Git } from '../git'

const MAX_COMMITS_SEARCHED = 20_000

/** Whether a commit has kept the brackets of its patch depends on how it was applied. */
const withoutBrackets = (subject: string) => (subject.startsWith('[') ? parseSubject(subject).subject : subject)

/** The lines that a patch adds and removes, without the context and line numbers that depend on where it applies. */
function changedLinesOf(files: readonly PatchFile[]): string {
  const changes = files.map(({ path, body, isBinary }) =>
    [path, ...(isBinary ? [] : (body.match(/^[+-].*/gm) ?? []))].join('\n'),
  )
  return changes.sort().join('\n')
}

/** Finds patches among the newest commits of a history, even where later commits have changed the same lines again. */
export class RecentCommits {
  private bySubject: Promise<Map<string, string[]>> | undefined

  constructor(
    private readonly git: Git,
    private readonly tip: string | null,
  ) {}

  async holds({ subject, files }: { subject: string; files: PatchFile[] }): Promise<boolean> {
    const bySubject = await (this.bySubject ??= this.list())
    if (bySubject.has(`Revert "${subject}"`) || diffOf(files) === '') return false
    for (const oid of (bySubject.get(withoutBrackets(subject)) ?? []).slice(0, 5)) {
      const args = [
        'diff-tree',
        '-p',
        '-M',
        '--root',
        '--no-commit-id',
        '--no-color',
        '--no-ext-diff',
        '--no-textconv',
        oid,
      ]
      const lines = bytesOf(await this.git.output(args))
        .split('\n')
        .slice(0, -1)
      if (changedLinesOf(splitDiff(lines, 0).files) === changedLinesOf(files)) return true
    }
    return false
  }

  private async list(): Promise<Map<string, string[]>> {
    const bySubject = new Map<string, string[]>()
    if (!this.tip) return bySubject
    const args = [
      'rev-list',
      '--no-merges',
      `--max-count=${MAX_COMMITS_SEARCHED}`,
      '--encoding=UTF-8',
      '--format=%s',
      this.tip,
      '--',
    ]
    for (const [, oid, subject] of textOf(await this.git.output(args)).matchAll(/^commit (\w+)\n(.*)$/gm)) {
      const key = withoutBrackets(subject!)
      bySubject.set(key, [...(bySubject.get(key) ?? []), oid!])
    }
    return bySubject
  }
}
