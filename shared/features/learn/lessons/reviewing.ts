import { check, comment, contains, holds, inProgress, verdict } from '../checks'
import { lines, type Lesson, type Preparation } from '../lesson'

const AUTHOR = 'Contributor <contributor@example.com>'
const [TYPO, RENAME] = ['Fix a typo in the greeting', 'Give the total a clearer name']
const CHECKOUT = {
  'checkout.js': lines(
    'function toPay(prices) {',
    '  const t = sum(prices)',
    '  if (t >= 50) return t',
    '  return t + SHIPPING',
    '}',
  ),
}

function patch(number: number, subject: string, why: string, path: string, hunk: string[]): Preparation {
  const mail = lines(
    `From ${'0'.repeat(40)} Mon Sep 17 00:00:00 2001`,
    `From: ${AUTHOR}`,
    `Date: Mon, 6 Jan 2025 10:0${number}:00 +0000`,
    `Subject: [PATCH ${number}/2] ${subject}`,
    `Message-Id: <patch-${number}@example.com>`,
    ...(number > 1 ? ['In-Reply-To: <patch-1@example.com>'] : []),
    ...['', why, '', `Signed-off-by: ${AUTHOR}`, '---'],
    ...[`diff --git a/${path} b/${path}`, `--- a/${path}`, `+++ b/${path}`, ...hunk],
  )
  return { mail, file: `patches/000${number}.patch` }
}

export const reviewing: Lesson = {
  id: 'reviewing',
  title: 'Reviewing a patch',
  goal: 'Read someone else’s changes, answer them, and apply only what is sound.',
  needsGit: 'git am',
  setup: [
    {
      commit: 'Open the shop',
      files: { ...CHECKOUT, 'greeting.txt': lines('Welcome to our shpo!'), '.gitignore': lines('patches/') },
    },
    patch(1, TYPO, 'It is the first thing that customers see.', 'greeting.txt', [
      '@@ -1 +1 @@',
      '-Welcome to our shpo!',
      '+Welcome to our shop!',
    ]),
    patch(2, RENAME, 'Only a name changes, so the shop behaves as before.', 'checkout.js', [
      '@@ -1,5 +1,5 @@',
      ' function toPay(prices) {',
      '-  const t = sum(prices)',
      '-  if (t >= 50) return t',
      '-  return t + SHIPPING',
      '+  const total = sum(prices)',
      '+  if (total >= 5) return total',
      '+  return total + SHIPPING',
      ' }',
    ]),
  ],
  guards: [check('The second patch has been applied, and it is not sound.', holds('HEAD', CHECKOUT))],
  steps: [
    {
      id: 'accept',
      title: 'Read a patch',
      teach: [
        'A **patch** is a commit written out as text, so that it can be mailed: its author, its message and its **diff**. In a diff, lines with `-` go and lines with `+` come.',
        'Two have arrived in **Review**. For each, read what the message promises, and then check that the diff does that and nothing more.',
      ],
      task: 'Open **Review**, read the first patch, and accept it if it keeps its promise.',
      goals: [check('The first patch is accepted', verdict(TYPO, 'accepted'))],
      hints: [
        '**Review** is the tray in the sidebar. Click the patch, and then its file to see the diff.',
        'The verdicts are the buttons above the patch. The key A accepts.',
      ],
      learned: 'A verdict is only your note. No file has changed yet.',
    },
    {
      id: 'object',
      title: 'Find the catch',
      teach: [
        'The second patch says that it only renames something. Mistakes hide well in changes that look dull, so compare each old line with its new one.',
        'A good comment sits on the line that it is about, and says what would go wrong.',
      ],
      task: 'Comment on the line that does more than rename, and mark the patch as needing work.',
      goals: [
        check('The faulty line has a comment', comment(RENAME, 'if (t')),
        check('The patch needs work', verdict(RENAME, 'needs-work', 'rejected')),
      ],
      hints: [
        'From which amount on is shipping free, before and after?',
        'Click the line number beside `total >= 5`, and write your comment. Then press **Needs work**.',
      ],
      learned:
        'Free shipping from 5 instead of 50! The patch applies without any conflict: Git checks that a patch fits, and only a reader checks that it is right.',
    },
    {
      id: 'apply',
      title: 'Apply what is sound',
      teach: [
        '`git am` turns a patch back into a commit, with its own author and message. You need not take a whole series. The two patches are also in the folder `patches`.',
      ],
      task: 'Apply the first patch to `main`, and not the second.',
      goals: [
        check(
          'A new commit mends the greeting',
          holds('main', { 'greeting.txt': lines('Welcome to our shop!') }),
          contains('main', 'start'),
          inProgress(null),
        ),
      ],
      hints: ['Press **Apply…**, and untick the second patch. Then press **Preview** and **Run**.'],
      answer: ['git am patches/0001.patch'],
      learned:
        'In **History**, the contributor is the commit’s author and you are its committer. To send your comment, export a reply from the second patch’s menu.',
    },
  ],
}
