// `git range-diff` compares commits, but two versions of a patch series may not apply to any commit we have. So each
// patch becomes a commit with a made-up parent, which holds just the lines that its hunks show.
import { parsePatch } from '../../../shared/diff/parse'
import type { Mail, PatchFile } from '../../../shared/features/review/mail'
import { toBytes } from '../../../shared/util/bytes'
import { cQuote } from '../../../shared/util/c-quote'
import { bufferOf, textOf } from '../../fs/buffers'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { Git } from '../git'

/** Enough to keep hunks apart; their real distance does not show in a range-diff. */
const MAX_GAP_LINES = 12

function sidesOf({ body, isBinary }: PatchFile): [string, string] {
  if (isBinary) return ['\0', `\0${body}`]
  const { hunks, lines } = parsePatch(body)
  const side = (without: string) => {
    let reached = 0
    return hunks
      .map(({ heading, oldOffset, lines: { from, to } }) => {
        const gap = Math.min(MAX_GAP_LINES, oldOffset - reached)
        const own = lines.slice(from, to)
        reached = oldOffset + own.filter(({ kind }) => kind !== 'added').length
        const text = own
          .filter(({ kind }) => kind !== without)
          .map(({ content, terminated }) => content + (terminated ? '\n' : ''))
        return (gap > 0 ? `${'\n'.repeat(gap - 1)}${heading}\n` : '') + text.join('')
      })
      .join('')
  }
  return [side('added'), side('removed')]
}

const data = (content: string) => `data ${content.length}\n${content}\n`

function commitsFor(name: string, patches: readonly Mail[]): string {
  const stamp = (at: number) => `${1_000_000_000 + at} +0000`
  const start = (ref: string, at: number, message = '', author = '') =>
    `reset ${ref}\ncommit ${ref}\n${author}committer - <-> ${stamp(at)}\n${data(message)}`
  const commits = patches.map(({ files, author, subject, message }, at) => {
    const write = (side: 0 | 1) => (file: PatchFile) => {
      const mode =
        new RegExp(`^(?:${side ? 'new|new file' : 'old|deleted file'}) mode (100755)`, 'm').exec(file.header)?.[1] ??
        '100644'
      const content = sidesOf(file)[side] || (file.oldPath ?? '')
      return `M ${mode} inline ${cQuote(side ? file.path : (file.oldPath ?? file.path))}\n${data(content)}`
    }
    const person = toBytes(
      `author ${author.name.replace(/[<>]/g, '') || '-'} <${author.email.replace(/[<>]/g, '')}> ${stamp(at)}\n`,
    )
    const before =
      start(`refs/${name}/before/${at}`, at, `${name} ${at}`) +
      files
        .filter(({ change }) => change !== 'add')
        .map(write(0))
        .join('')
    const after = start(`refs/${name}/after/${at}`, at, toBytes(`${subject}\n\n${message}\n`), person)
    return `${before}\n${after}from refs/${name}/before/${at}\ndeleteall\n${files
      .filter(({ change }) => change !== 'delete')
      .map(write(1))
      .join('')}\n`
  })
  // range-diff skips merge commits, so one merge of all the parents and one of all the patches form a range.
  const ends = ['before', 'after'].map((side) => {
    const parents = [...patches.keys()].map((at) => `merge refs/${name}/${side}/${at}\n`).join('')
    return `${start(`refs/${name}/all-${side}`, patches.length)}from ${side === 'after' ? `refs/${name}/all-before` : 'refs/root'}\n${parents}\n`
  })
  return [...commits, ...ends].join('')
}

export function readRangeDiff(_: Git, older: Mail[], newer: Mail[]): Promise<string> {
  return withTemporaryFolder(async (folder) => {
    const git = new Git(folder, { GIT_DIR: folder })
    await git.output(['init', '--quiet', '--bare', '--template='])
    const root = `commit refs/root\ncommitter - <-> 1 +0000\n${data('')}\n`
    await git.output(['fast-import', '--quiet'], {
      input: bufferOf(root + commitsFor('old', older) + commitsFor('new', newer)),
    })
    const ranges = ['old', 'new'].map((name) => `refs/${name}/all-before..refs/${name}/all-after`)
    const settings = [
      'core.quotePath=false',
      'log.showSignature=false',
      'i18n.logOutputEncoding=UTF-8',
      'core.abbrev=7',
    ].flatMap((setting) => ['-c', setting])
    const output = textOf(
      await git.output([...settings, 'range-diff', '--no-color', '--creation-factor=90', ...ranges]),
    )
    // Remove the commit ids: they belong to the made-up commits, and would mean nothing to the user.
    return output.replace(/^( *[\d-]+): {2}[0-9a-f-]{7,} ([=!<>]) ( *[\d-]+): {2}[0-9a-f-]{7,} /gm, '$1 $2 $3  ')
  })
}
