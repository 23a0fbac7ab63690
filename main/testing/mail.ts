import { toBytes } from '../../shared/util/bytes'
import { readContent } from '../features/review/intake'
import type { TestRepo } from './repo'

export const ADA = 'Ada Author <ada@example.com>'

/** Commits as someone else, at a fixed time, with a sign-off. */
export function commitAs(repo: TestRepo, subject: string, files: Parameters<TestRepo['write']>[0], author = ADA) {
  repo.stage(files)
  const message = `${subject}\n\nWhy it is needed.\n\nSigned-off-by: ${author}\n`
  repo.tryGit(['commit', '-q', `--author=${author}`, '--date=Tue, 3 Mar 2020 10:00:00 +0530', '-F', '-'], {
    input: message,
  })
}

/** The commits of a range as separate mails. */
export const mailsOf = (repo: TestRepo, ...args: string[]) =>
  repo.git('format-patch', '--stdout', ...args).split(/^(?=From [0-9a-f]{40} Mon Sep 17)/m)

export const idOf = (mail: string) => /^Message-Id: (<.*>)/im.exec(mail)[1]

let replies = 0

export function replyTo(mail: string, from: string, text: string) {
  const subject = /^Subject: (?:Re: )?(.*)/m.exec(mail)[1]
  const references = [/^References: (.*)/m.exec(mail)?.[1], idOf(mail)].filter(Boolean).join(' ')
  const headers = [
    `From: ${from}`,
    `Date: Wed, 4 Mar 2020 10:${String(++replies % 60).padStart(2, '0')}:00 +0000`,
    `Subject: Re: ${subject}`,
  ]
  const thread = [
    `Message-Id: <reply-${replies}@example.com>`,
    `In-Reply-To: ${idOf(mail)}`,
    `References: ${references}`,
  ]
  return `From reply Thu Jan  1 00:00:00 1970\n${[...headers, ...thread].join('\n')}\n\n${text}\n\n`
}

export const read = (content: string | Buffer, name = 'in.mbox') =>
  readContent(name, typeof content === 'string' ? toBytes(content) : (content.toString('latin1') as never))

/** A file of twelve numbered rows, with some of them changed. */
export const rows = (changes: Record<number, string> = {}) =>
  Array.from({ length: 12 }, (_, at) => `${changes[at + 1] ?? `row ${at + 1}`}\n`).join('')

export const rowHunk = (row: number, text = `ROW ${row}`) =>
  `@@ -${row - 1},3 +${row - 1},3 @@\n row ${row - 1}\n-row ${row}\n+${text}\n row ${row + 1}\n`

/** A diff of the file `a`, which has `rows()`. */
export const rowDiff = (row: number, text?: string) => `diff --git a/a b/a\n--- a/a\n+++ b/a\n${rowHunk(row, text)}`

/** One mail of an mbox. Mails are dated in the order in which they are made. */
export function mailed({ id, subject, parent = '', from = ADA }, text: string) {
  const date = new Date(Date.UTC(2020, 2, 1) + ++replies * 60_000).toUTCString()
  const thread = parent && `In-Reply-To: <${parent}@example.com>\nReferences: <${parent}@example.com>\n`
  return `From list Thu Jan  1 00:00:00 1970\nFrom: ${from}\nDate: ${date}\nSubject: ${subject}\nMessage-Id: <${id}@example.com>\n${thread}\n${text}\n`
}
