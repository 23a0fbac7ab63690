// Our parsers, each with valid samples to mutate and the pieces of text that are special to it.
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { OptionError, collectOptions, parseArguments } from '../../../shared/command/options'
import { CommandLineError, splitCommandLine } from '../../../shared/command/split'
import { explainWords } from '../../../shared/features/explain/words'
import { parsePatch } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import { advise } from '../../../shared/pathspec/advice'
import { PathspecError } from '../../../shared/pathspec/error'
import { splitField } from '../../../shared/pathspec/field'
import { parseListFile } from '../../../shared/pathspec/list-file'
import { whitespaceErrors } from '../../../shared/features/review/lints'
import { threadMails } from '../../../shared/features/review/series'
import { withTrailers } from '../../../shared/features/changes/trailers'
import { collectedTrailers } from '../../../shared/features/review/replies'
import { isSignedOffBy } from '../../../shared/features/review/trailers'
import { UnreadableText } from '../../../shared/util/saved-text'
import { gitGrammar } from '../../features/explain/grammar'
import { ALL_VERBS } from '../../engine/verbs'
import { read } from '../mail'
import { matchIn } from '../paths'
import type { Random } from './random'

const COMMON = [...'a1 \t\r\n"\'\\/.-\0é\udcff\u202e', '\r\n', ' \n', 'a ', '\\"']
const PATHS = ['README.md', 'src/a.ts', 'src/ui/list.ts', 'page[1].ts', 'a'.repeat(200), `${'a/'.repeat(60)}b`]
const GRAMMAR = gitGrammar(ALL_VERBS)

const DIFF = `diff --git a/src/a.c b/src/a.c
index 1111111..2222222 100644
--- a/src/a.c
+++ b/src/a.c
@@ -1,2 +1,2 @@ main
 one
-two
+three 
\\ No newline at end of file
`

const OTHER_DIFFS = `diff --git "a/\\303" b/new
similarity index 100%
rename from "\\303"
rename to new
diff --git a/b b/b
new file mode 100644
index 0000000..3333333
GIT binary patch
literal 1
IcmZPo000310RR91

--- old/c\t2020-01-01 00:00:00
+++ new/c\t2020-01-01 00:00:00
@@ -1 +1 @@
-a
+b
`

const SERIES = `From ${'1'.repeat(40)} Mon Sep 17 00:00:00 2001
Message-Id: <1@x>
From: "A, B" <a@x>
Date: Tue, 3 Mar 2020 10:00:00 +0530 (IST)
Subject: [PATCH v2 1/2] =?UTF-8?q?caf=C3=A9?=

From: C <c@x>

Why.

Signed-off-by: C <c@x>
---
 1 file changed, 1 insertion(+)

${DIFF}-- 
2.39

From t Thu Jan  1 00:00:00 1970
From: t@x (T)
Subject: Re: [PATCH v2 1/2] x
In-Reply-To: <1@x>
References: <1@x>

> Why.
Tested-by: T <t@x> # arm
`

const MIME = `From: a@x
Subject: Fwd: [RFC] x
Content-Type: multipart/mixed; boundary="b"

--b
Content-Type: text/html; charset=latin1
Content-Transfer-Encoding: quoted-printable

<p>caf=E9 &amp;=
</p>
--b
Content-Type: text/plain; format=flowed

See 
this.
--b
Content-Disposition: attachment; filename="a.patch"

-- >8 --
${DIFF}--b--
`

async function review(text: string) {
  const { mails, problems } = await read(text)
  const threads = threadMails(mails)
  for (const series of threads.series) {
    for (const patch of series.patches) {
      withTrailers(patch.message, collectedTrailers(threads, series, patch).taken, { isBody: true })
      isSignedOffBy(patch.message, patch.author)
      patch.files.forEach((file) => whitespaceErrors(file, 'tab-in-indent'))
    }
  }
  return { understood: mails.filter(({ damage }) => !damage), problems }
}

const DIFF_PIECES = [...COMMON, ...'+@,\x1b', './', '../', '+a\n', '@@ -1 +1 @@\n', 'diff --git a/a b/a\n', '--- a\n']

/**
 * `read` may throw only the `refusals`. Each of `onceSlow` is an input that used to be slow: a start, a piece to
 * repeat, and an end.
 */
export const PARSERS = {
  pathspec: {
    samples: ["src/**/*.ts ':(exclude,glob,icase)[a-c]?' :!{a,b}/[[:alpha:]] :(attr:a b=c)../x srx/a.tx"],
    pieces: [...COMMON, ...'*?[]{}(),:!', '*a', '**/', '[a]', '[:', '{a,', '{a,b}', 'a/', 'a/../', 'top,', ':(attr:'],
    onceSlow: [[':(attr:', ' ', 'a)']],
    refusals: [PathspecError],
    read: async (text: string) => {
      const matches = await matchIn(
        PATHS,
        splitField(text).map((word) => word.text),
        { folder: asBytes('src/') },
      )
      return { understood: await advise({ matches, isListed: () => true, outside: [] }) }
    },
  },
  'command line': {
    samples: [
      `$ printf '%s\\n' a | git -C x commit -am "a \\"b" --amend $'\\xe9' "$(printf '\\033')" -- *.c {a,b} \\\n c # d`,
    ],
    pieces: [...COMMON, ...'$|#[]{},()`=', ' -a', ' --amend', "''", '\\\n', '\\033', '{,'],
    onceSlow: [
      ['git ', '[', ''],
      ['git ', '{,', ''],
      ['git -C x commit -', 'a', ''],
      ['git -C x commit', ' -a', ''],
    ],
    refusals: [CommandLineError, OptionError],
    read: (text: string) => {
      const words = splitCommandLine(text).words.map((word) => word.text)
      // The command bar explains only as much as it shows.
      explainWords(text.slice(0, 5000), 'posix', GRAMMAR)
      return { understood: Object.keys(collectOptions(parseArguments(GRAMMAR.commit, words.slice(4)).given)) }
    },
  },
  list: {
    samples: ['\ufeffa.c\r\n"caf\\303\\251" \n\n b\n', 'a\0b c\0\n', '\udcff\udcfea\0\r\0\n\0'],
    pieces: [...COMMON, '\ufeff', 'a\0', '\\303', 'a\n'],
    onceSlow: [['a', '\r', 'b\n']],
    refusals: [UnreadableText],
    read: (text: string) => ({ understood: parseListFile(toBytes(text)) }),
  },
  diff: {
    samples: [DIFF, OTHER_DIFFS],
    pieces: DIFF_PIECES,
    onceSlow: [['--- a', ' ', 'b\n+++ a\n@@ -1 +1 @@\n-a\n+b\n']],
    refusals: [UnreadableText],
    read: (text: string) => {
      const rows = new DiffRows(parsePatch(toBytes(text)))
      for (const layout of ['unified', 'split'] as const) rows.slice(layout, 0, 100)
      return review(text)
    },
  },
  mail: {
    samples: [
      SERIES,
      MIME,
      `* commit 1234567\n| Author: A <a@b>\n| Date: 1 +0100\n|\n|     S\n\n${DIFF.replace(/^/gm, '| ')}`,
      `# HG changeset patch\n# User a\n# Date 1 -60\nS\n\n${DIFF}`,
      `\`\`\`\nDescription: S\n .\nAuthor: A\n\n${DIFF}\`\`\`\n`,
      'Subject: [GIT PULL] S\n\n  https://a/b.git c\n',
    ],
    pieces: [...DIFF_PIECES, ...'<>()[]=;:&', 'Re: ', '[a] ', '<a> ', '=?a?q?', 'a: b\n', '\n a', '--b\n', 'From a\n'],
    onceSlow: [
      ['Subject: a', ' ', 'b\n\n'],
      ['From: ', '@', '\n\n'],
      ['Subject: a\nTo: b', '\r', 'c\n\n'],
      [SERIES + 'Acked-by:', ' ', 'a\n'],
      ['Subject: [GIT PULL] a\n\nhttps://a', ' ', '!\n'],
      ['a', '\n', 'b\n' + DIFF],
      ['a', ' ', 'b\n' + DIFF],
      ['```\n', '\n', DIFF],
      ['commit 1234567\nAuthor: a\n', '\n', DIFF],
    ],
    refusals: [UnreadableText],
    read: review,
  },
}

type Parser = (typeof PARSERS)[keyof typeof PARSERS]

/** A sample after a few random edits: text is inserted, cut out, repeated, or taken from another sample. */
export function mutated(random: Random, { samples, pieces }: Parser): string {
  let text = random.pick(samples)
  for (let edits = random.int(1, 6); edits > 0; edits--) {
    const from = random.int(0, text.length)
    const to = random.chance(0.05) ? text.length : from + random.int(0, random.pick([0, 3, 80]))
    const put = random.pick([random.pick(pieces), '', text.slice(from, to).repeat(2), random.pick(samples).slice(to)])
    text = text.slice(0, from) + put + text.slice(to)
  }
  return text
}

/** Inserts one piece many times over, which makes a careless regular expression backtrack for hours. */
export const withRepeatedPiece = (sample: string, at: number, piece: string, length: number): string =>
  sample.slice(0, at) + piece.repeat(length / piece.length) + sample.slice(at)
